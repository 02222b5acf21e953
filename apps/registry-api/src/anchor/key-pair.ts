import { createPrivateKey, createPublicKey, generateKeyPairSync, sign } from 'node:crypto';
import { thumbprintOf } from '@app/did';
import type { AnchorKey, Signer } from '@app/federation';

/** A new ES256 key. The private part is PKCS #8, as PEM. */
export function generateKeyPair(): { publicKey: AnchorKey; privateKey: string } {
  // Asking for encoded keys avoids exporting a freshly generated KeyObject, which can hang Node.js 20.
  const pair = generateKeyPairSync('ec', {
    namedCurve: 'P-256',
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });
  const { x, y } = createPublicKey(pair.publicKey).export({ format: 'jwk' }) as { x: string; y: string };
  const jwk = { kty: 'EC', crv: 'P-256', x, y } as const;
  return { publicKey: { kid: thumbprintOf(jwk), ...jwk }, privateKey: pair.privateKey };
}

/** The only code that holds a private key. One kept in a hardware module would need another `Signer`, and no more. */
export function signerOf(kid: string, privateKey: string): Signer {
  const key = createPrivateKey(privateKey);
  return { kid, sign: (data) => sign('sha256', data, { key, dsaEncoding: 'ieee-p1363' }) };
}
