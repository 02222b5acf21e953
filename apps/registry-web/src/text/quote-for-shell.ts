const PLAIN = /^[\w+:,./-]+$/;

/** Keeps a word one word in a POSIX shell, whatever it holds. */
export function quoteForShell(word: string): string {
  return PLAIN.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
