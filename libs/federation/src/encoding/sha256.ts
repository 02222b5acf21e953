import { sha256 as inJavaScript } from '@noble/hashes/sha2.js';

// Node's own is several times as fast, which matters for a log. A browser's is asynchronous, and slow for short inputs.
const native = (globalThis.process as NodeJS.Process | undefined)?.getBuiltinModule?.('node:crypto');

/** Text is hashed as UTF-8. */
export function sha256(data: Uint8Array | string): Uint8Array {
  if (native) return native.hash('sha256', data, 'buffer');
  return inJavaScript(typeof data === 'string' ? new TextEncoder().encode(data) : data);
}
