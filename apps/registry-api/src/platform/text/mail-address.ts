const ONE_ADDRESS = /^[^\s@<>()[\],;:"\\\p{C}]+@[\p{L}\p{N}\p{M}.-]+$/u;

/** Comments, quotes and lists (RFC 5322, section 3.4) could send a mail to another domain than the text ends in. */
export function isMailable(address: string): boolean {
  return ONE_ADDRESS.test(address);
}
