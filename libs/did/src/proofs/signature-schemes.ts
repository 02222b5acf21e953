import { constants, type SigningOptions } from 'node:crypto';
import type { Algorithm } from '../keys/public-jwk.js';

// RFC 7518, section 3: an ECDSA signature is r followed by s, and the PSS salt is as long as the hash.
const ECDSA = { dsaEncoding: 'ieee-p1363' } as const;

export const SIGNATURE_SCHEMES: Record<Algorithm, { hash: string | null; options: SigningOptions }> = {
  EdDSA: { hash: null, options: {} },
  ES256: { hash: 'sha256', options: ECDSA },
  ES384: { hash: 'sha384', options: ECDSA },
  ES256K: { hash: 'sha256', options: ECDSA },
  RS256: { hash: 'sha256', options: { padding: constants.RSA_PKCS1_PADDING } },
  PS256: { hash: 'sha256', options: { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 } },
};
