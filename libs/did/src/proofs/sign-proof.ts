import { sign } from 'node:crypto';
import type { PrivateKey } from '../keys/private-key.js';
import { type Algorithm, algorithmsOf } from '../keys/public-jwk.js';
import { invalidKey } from '../keys/public-key.js';
import { SIGNATURE_SCHEMES } from './signature-schemes.js';

/** Signs a challenge with all its members as they are. Its `did` is the verification method, and becomes `kid`. */
export function signProof<Payload extends { did: string }>(
  payload: Payload,
  key: PrivateKey,
  algorithm: Algorithm = key.algorithm,
): string {
  const algorithms = algorithmsOf(key.publicKeyJwk);
  if (!algorithms.includes(algorithm)) {
    throw invalidKey(`This key signs with ${algorithms.join(' or ')}, not ${algorithm}. Leave the algorithm out.`);
  }
  const signed = signedPartOf(payload, algorithm);
  const { hash, options } = SIGNATURE_SCHEMES[algorithm];
  try {
    return `${signed}.${sign(hash, Buffer.from(signed), { key: key.keyObject, ...options }).toString('base64url')}`;
  } catch {
    throw invalidKey('The private key is damaged and cannot sign. Export it again.');
  }
}

/** A proof's header and payload, over which its signature is made. */
export function signedPartOf(payload: { did: string }, algorithm: Algorithm): string {
  return [{ alg: algorithm, kid: payload.did.trim(), typ: 'JWT' }, payload]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
}
