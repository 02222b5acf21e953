/** Letters that Unicode does not split into a base and a mark. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};

/** Lower-case words of letters and digits, without accents. It holds none of LIKE's wildcards. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’ʻʼ]/gu, '')
    .replace(/[ßæœøłđðþıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

export function searchTextOf({ name, legalName }: { name: string; legalName: string }): string {
  return [...new Set([fold(name), fold(legalName)])].join(' ');
}

/** The sort key of the indexes by name; a whole name could outgrow an index entry. */
export function nameOrder(table: string): string {
  return `left(${table}.search_text, 100) COLLATE "C"`;
}
