import { createPrivateKey, createPublicKey, generateKeyPairSync, sign } from 'node:crypto';
import { checkpointText, signatureLine, type TreeHead, type VerifierKey, verifierKeyOf } from '@app/federation/log';

/** A new Ed25519 key, which witnesses demand of a log. The private part is PKCS #8, as PEM. */
export function generateLogKey(origin: string): { key: VerifierKey; privateKey: string } {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519', {
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });
  const { x = '' } = createPublicKey(publicKey).export({ format: 'jwk' });
  return { key: verifierKeyOf('log', origin, Buffer.from(x, 'base64url')), privateKey };
}

export function signCheckpoint(head: TreeHead, key: VerifierKey, privateKey: string): string {
  const text = checkpointText(key.name, head);
  return `${text}\n${signatureLine(key, sign(null, Buffer.from(text), createPrivateKey(privateKey)))}`;
}
