/** PKCE needs SHA-256, which browsers withhold from a page on plain http at any name but localhost. */
export async function withDigest<T>(work: () => Promise<T>): Promise<T> {
  if (crypto.subtle) return work();
  const { sha256 } = await import('@noble/hashes/sha2.js');
  const digest = (_algorithm: string, data: Uint8Array) => Promise.resolve(sha256(data).buffer);
  Object.defineProperty(crypto, 'subtle', { value: { digest }, configurable: true });
  try {
    return await work();
  } finally {
    // The verifier must still see that Web Crypto is missing, and say so.
    Reflect.deleteProperty(crypto, 'subtle');
  }
}
