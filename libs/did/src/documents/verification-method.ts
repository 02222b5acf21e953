import type { Algorithm, PublicJwk } from '../keys/public-jwk.js';

export interface UsableMethod {
  id: string;
  usable: true;
  algorithm: Algorithm;
  publicKeyJwk: PublicJwk;
  thumbprint: string;
  /** Why the key may be of little use, although it can be registered. */
  warning?: string;
}

export interface UnusableMethod {
  id: string;
  usable: false;
  reason: string;
  publicKeyJwk?: PublicJwk;
  thumbprint?: string;
  /** The document holds a private key from which this public key follows. */
  exposed?: true;
}

export type VerificationMethod = UsableMethod | UnusableMethod;

export interface Resolution {
  did: string;
  verificationMethods: VerificationMethod[];
  warnings: string[];
}
