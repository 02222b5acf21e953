import { base58 } from '@scure/base';

// Node.js skips what it cannot decode. These give `undefined` instead.

export function fromBase58(text: string): Buffer | undefined {
  if (!/^[1-9A-HJ-NP-Za-km-z]{1,4000}$/.test(text)) return undefined;
  try {
    return Buffer.from(base58.decode(text));
  } catch {
    return undefined;
  }
}

export function fromHex(text: string): Buffer | undefined {
  const digits = text.replace(/^0x/i, '');
  return digits.length % 2 === 0 && /^[0-9a-f]+$/i.test(digits) ? Buffer.from(digits, 'hex') : undefined;
}

/** Either alphabet, with or without padding. */
export function fromBase64(text: string): Buffer | undefined {
  return /^[\w+/-]+={0,2}$/.test(text) ? Buffer.from(text, 'base64') : undefined;
}

export function fromMultibase(text: string): Buffer | undefined {
  const digits = text.slice(1);
  if (text.startsWith('z')) return fromBase58(digits);
  if (/^[um]/.test(text)) return fromBase64(digits);
  return /^f/i.test(text) ? fromHex(digits) : undefined;
}

/** The blocks of a PEM text, also when its line breaks became spaces or a literal `\n`. */
export function pemBlocks(text: string): { label: string; der: Buffer | undefined }[] {
  return [...text.matchAll(/-----BEGIN ([A-Z0-9 ]{1,40})-----([^-]*)-----END /g)].map(([, label = '', body = '']) => ({
    label,
    der: fromBase64(withoutLineBreaks(body)),
  }));
}

export function withoutLineBreaks(text: string): string {
  return text.replace(/\s|\\[rn]/g, '');
}

export function toBigInt(bytes: Buffer): bigint {
  return BigInt(`0x0${bytes.toString('hex')}`);
}

// Windows PowerShell's `>` writes UTF-16.
export function decodeText(bytes: Buffer): string {
  if (bytes.length < 2 || bytes.length % 2 === 1) return bytes.toString();
  if (bytes.readUInt16BE() === 0xfffe || bytes[1] === 0) return bytes.toString('utf16le');
  if (bytes.readUInt16BE() === 0xfeff || bytes[0] === 0) return Buffer.from(bytes).swap16().toString('utf16le');
  return bytes.toString();
}
