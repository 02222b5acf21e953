const ASK = 'Ask the holder for the credential as a JSON or JWT file, or as the PNG or SVG badge that they downloaded.';

/** By a file's first bytes, read as Latin-1. */
const FORMATS: [RegExp, string][] = [
  [/^%PDF-/, 'This is a PDF. It may picture a diploma, but it is not the signed credential.'],
  [/^\xff\xd8\xff|^GIF8|^RIFF.{4}WEBP/s, 'This is a photo or screenshot, which holds no signed credential.'],
  // eslint-disable-next-line no-control-regex -- the signature of a ZIP file
  [/^PK\x03\x04/, 'This is a ZIP archive or an office document. Unpack it, if the credential is inside.'],
  // RFC 9052, section 4.2: a CBOR array of four that starts with the protected header, with or without its tags.
  [/^(\xd8\x3d)?\xd2\x84|^\x84[\x40-\x59]/, 'This is a COSE credential, which this verifier cannot read.'],
  [/^\s*(0oR|d284[45]|data:application\/v[cp]\+cose)/i, 'This is a COSE credential, which this verifier cannot read.'],
  [/^\s*V[PC]1-/, "This is the text of a wallet's QR code, which this verifier cannot read."],
];

/** What a file is, when it is something that people take for a credential. */
export function describeOtherFormat(file: Uint8Array | string): string | undefined {
  const start = typeof file === 'string' ? file.slice(0, 64) : String.fromCharCode(...file.subarray(0, 64));
  const what = FORMATS.find(([pattern]) => pattern.test(start))?.[1];
  return what && `${what} ${ASK}`;
}
