import {
  verifyCredentialIssuerWith,
  type CredentialFileVerification,
} from '../credentials/verify-credential-issuer.js';
import type { Verification } from './verification.js';
import { openLookup, verifyIssuerWith, type DateOptions, type TrustOptions } from './verify-issuer.js';

export interface Verifier {
  verifyIssuer(didOrCtid: string, options?: DateOptions): Promise<Verification>;
  verifyCredentialIssuer(file: Uint8Array | string, options?: DateOptions): Promise<CredentialFileVerification>;
}

/** For many verifications. It keeps the registry's configuration for five minutes, or a whole snapshot in memory. */
export function createVerifier(options: TrustOptions): Verifier {
  const lookup = openLookup(options);
  return {
    verifyIssuer: (didOrCtid, date = {}) => verifyIssuerWith(() => lookup, didOrCtid, date),
    verifyCredentialIssuer: (file, date = {}) => verifyCredentialIssuerWith(() => lookup, file, date),
  };
}
