const MAX_LOGO_BYTES = 100 * 1024;

const SIGNATURES = [
  ['image/png', /^89504e470d0a1a0a/],
  ['image/jpeg', /^ffd8ff/],
  ['image/webp', /^52494646.{8}57454250/],
] as const;

/** The logo rule. Gives the logo as a data URI of the type that its bytes show, or says what is wrong with it. */
export function readLogo(text: string): { dataUri: string } | { complaint: string } {
  const base64 = text
    .trim()
    .replace(/^data:[^,]{0,200};base64,/i, '')
    .replace(/\s+/g, '');
  if (!/^[\w+/-]+={0,2}$/.test(base64)) return { complaint: 'is not base64. Send the file as base64 or as a data URI' };

  const bytes = Buffer.from(base64, 'base64');
  const start = bytes.toString('hex', 0, 12);
  const [type] = SIGNATURES.find(([, signature]) => signature.test(start)) ?? [];
  if (!type) return { complaint: 'is not a PNG, JPEG or WebP image. Save it in one of these formats' };
  if (bytes.length > MAX_LOGO_BYTES) {
    return { complaint: `has ${bytes.length.toLocaleString('en-US')} bytes, over the limit of 100 KiB. Scale it down` };
  }
  return { dataUri: `data:${type};base64,${bytes.toString('base64')}` };
}

export function logoFile(dataUri: string): { type: string; bytes: Buffer } {
  const [type = '', base64 = ''] = dataUri.slice('data:'.length).split(';base64,');
  return { type, bytes: Buffer.from(base64, 'base64') };
}
