const PLAIN = /^[\w@+=:,./-]+$/;

/** A command line for a POSIX shell, in which each word stays one word whatever it holds. */
export function shellCommand(...words: string[]): string {
  return words.map((word) => (PLAIN.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(' ');
}
