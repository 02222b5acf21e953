import { sign } from 'node:crypto';
import type { PrivateKey } from '@app/did';
import { CompactSign } from 'jose';

/** A key, under the id of its verification method. */
export interface Signer {
  id: string;
  key: PrivateKey;
}

export const didKeySigner = (did: string, key: PrivateKey): Signer => ({ id: `${did}#${did.slice(8)}`, key });

export function rawSignature({ key }: Signer, data: Uint8Array) {
  const hash = key.algorithm === 'EdDSA' ? null : key.algorithm === 'ES384' ? 'sha384' : 'sha256';
  return sign(hash, data, { key: key.keyObject, dsaEncoding: 'ieee-p1363' });
}

export async function asJwt(claims: object, signer: Signer, changes: object = {}): Promise<string> {
  const header = { alg: signer.key.algorithm, kid: signer.id, ...changes };
  const payload = new Uint8Array(Buffer.from(JSON.stringify(claims)));
  if (header.alg !== 'ES256K') {
    return new CompactSign(payload).setProtectedHeader(header).sign(signer.key.keyObject.export({ format: 'jwk' }));
  }
  // jose has no ES256K.
  const text = [JSON.stringify(header), payload].map((part) => Buffer.from(part).toString('base64url')).join('.');
  return `${text}.${rawSignature(signer, Buffer.from(text)).toString('base64url')}`;
}
