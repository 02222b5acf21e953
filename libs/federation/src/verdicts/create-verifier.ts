import type { Verification } from '../verifier/verification.js';
import type { CredentialFileVerification } from './judge-file.js';
import { verifyCredentialIssuerWith } from './verify-credential-issuer.js';
import { verifyCredentialWith, type CredentialOptions } from './verify-credential.js';
import { openLookup, verifyIssuerWith, type DateOptions, type TrustOptions } from './verify-issuer.js';

export interface Verifier {
  verifyIssuer(didOrCtid: string, options?: DateOptions): Promise<Verification>;
  verifyCredential(file: Uint8Array | string, options?: CredentialOptions): Promise<CredentialFileVerification>;
  verifyCredentialIssuer(file: Uint8Array | string, options?: DateOptions): Promise<CredentialFileVerification>;
}

/** For many verifications. It keeps the registry's configuration for five minutes, or a whole snapshot in memory. */
export function createVerifier(options: TrustOptions & Omit<CredentialOptions, 'at'>): Verifier {
  const lookup = openLookup(options);
  return {
    verifyIssuer: (didOrCtid, date = {}) => verifyIssuerWith(() => lookup, didOrCtid, date),
    verifyCredential: (file, more) => verifyCredentialWith(() => lookup, file, { ...options, ...more }),
    verifyCredentialIssuer: (file, date = {}) => verifyCredentialIssuerWith(() => lookup, file, date),
  };
}
