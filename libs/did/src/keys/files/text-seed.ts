const SEED_BYTES = 32;

/**
 * The Ed25519 seed that DCC's signing service makes of a text: its first 32 bytes in UTF-8.
 * The service takes a text that starts with `z` for multibase, and refuses a shorter one.
 */
export function seedOfText(text: string): Uint8Array | undefined {
  if (text.startsWith('z') || text.length < SEED_BYTES) return undefined;
  return new TextEncoder().encode(text).subarray(0, SEED_BYTES);
}
