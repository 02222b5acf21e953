import { base64urlnopad } from '@scure/base';

// Node's Buffer encodes natively, which matters for statements that carry a 100 KiB logo. Browsers have no Buffer.
export function toBase64url(data: string | Uint8Array): string {
  if (typeof Buffer === 'function') return Buffer.from(data).toString('base64url');
  return base64urlnopad.encode(typeof data === 'string' ? new TextEncoder().encode(data) : data);
}

/** Throws on any text that is not the one canonical encoding of its bytes. */
export function fromBase64url(text: string): Uint8Array<ArrayBuffer> {
  if (typeof Buffer !== 'function') return new Uint8Array(base64urlnopad.decode(text));
  const bytes = Buffer.from(text, 'base64url');
  if (bytes.toString('base64url') !== text) throw new SyntaxError('The text is not base64url.');
  return bytes;
}
