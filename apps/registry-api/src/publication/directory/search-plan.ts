import { fold, nameOrder } from '../../organizations/approved/search-text.js';

/** One stretch of the results: the issuers that match `where`, in the order of `order`. Each has an index. */
export interface Stretch {
  where: string;
  order: string;
  parameters: Record<string, string>;
  /** Set when `where` is served by the trigram index, which knows no order. */
  unordered?: boolean;
}

/** The expression of the index `issuers_by_trigram`: the names, and a did:web's domain and path. */
const WORDS = `(i.search_text || CASE WHEN i.did LIKE 'did:web:%' THEN ' ' || lower(substr(i.did, 9)) ELSE '' END COLLATE "C")`;
const NAME = nameOrder('i');
const MAX_WORDS = 12;

/** Names that start with the text come first, then those that hold each of its words. */
export function planSearch(text = ''): Stretch[] {
  if (!text) return [{ where: 'true', order: NAME, parameters: {} }];

  const ctid = /(?:^|\/)(ce-[\da-f][\da-f-]{3,35})\/?$/i.exec(text)?.[1];
  if (ctid) return [startsWith('i.org_ctid', ctid.toLowerCase())];

  const did = /^z(6Mk|Dna|82L|Q3s|4MX|ggh)\w*$/.test(text) ? `did:key:${text}` : text;
  if (/^did:/i.test(did)) return [startsWith('lower(i.did)', did.replace(/#.*/s, '').toLowerCase())];

  const folded = fold(text.replace(/^https?:\/\/(www\.)?/i, ''));
  if (!folded) return [];
  const leading = startsWith(NAME, folded);
  const words = folded.split(' ').slice(0, MAX_WORDS);
  const holdsWords = words.map((_, index) => `${WORDS} LIKE :word${index}`).join(' AND ');
  const patterns = Object.fromEntries(words.map((word, index) => [`word${index}`, `%${word}%`]));
  return [
    leading,
    {
      where: `${holdsWords} AND NOT ${leading.where}`,
      order: NAME,
      parameters: { ...leading.parameters, ...patterns },
      unordered: true,
    },
  ];
}

function startsWith(expression: string, start: string): Stretch {
  return {
    where: `${expression} LIKE :start`,
    order: expression,
    parameters: { start: `${start.replace(/[\\%_]/g, '\\$&')}%` },
  };
}
