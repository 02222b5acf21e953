export type JsonLdNode = Record<string, unknown>;

const MAX_URL_LENGTH = 2048;
const LANGUAGE_PREFERENCE = [/^en-us$/i, /^en$/i, /^en-/i, /^/];

export function isNode(value: unknown): value is JsonLdNode {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** One line of text, English if there is any, from a string, a language map, a value object or an array of these. */
export function firstText(value: unknown): string | null {
  const texts = [value]
    .flat()
    .flatMap(byLanguage)
    .map(([language, text]) => ({ language, text: typeof text === 'string' ? oneLine(text) : '' }))
    .filter(({ text }) => text);
  for (const preferred of LANGUAGE_PREFERENCE) {
    const found = texts.find(({ language }) => preferred.test(language));
    if (found) return found.text;
  }
  return null;
}

/** The first web address, as written. Any other scheme, such as `javascript:`, is dropped. */
export function firstUrl(value: unknown): string | null {
  for (const entry of [value].flat()) {
    const text = isNode(entry) ? entry['@id'] : entry;
    if (typeof text !== 'string' || !/^https?:\/\//i.test(text.trim())) continue;
    const url = URL.parse(text.trim());
    if (!url || url.username || url.password || url.href.length > MAX_URL_LENGTH) continue;
    return /[^\x21-\x7e]|["<>\\]/.test(text.trim()) ? url.href : text.trim();
  }
  return null;
}

function byLanguage(entry: unknown): [language: string, text: unknown][] {
  if (!isNode(entry)) return [['', entry]];
  if ('@value' in entry) return [[typeof entry['@language'] === 'string' ? entry['@language'] : '', entry['@value']]];
  return Object.entries(entry)
    .filter(([language]) => language === '@none' || !language.startsWith('@'))
    .flatMap(([language, texts]) => [texts].flat().map((text): [string, unknown] => [language, text]));
}

/** Drops what cannot be stored, and the overrides that would make a name read backwards. */
function oneLine(text: string): string {
  return text
    .replace(/[\p{Cs}\u202d\u202e]/gu, '')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim();
}
