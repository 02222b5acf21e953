import { sha256 } from '@noble/hashes/sha2.js';
import { toBase64url } from '../encoding/base64url.js';
import type { Proof } from '../credentials/read-credential.js';
import { isSameKey, materialOf } from '../records/record-keys.js';
import type { Jwk } from '../statements/issuer-statement.js';

/** Whether the proof may mean this key of the DID: by its id, by its thumbprint, or by naming none. */
export function isNamedBy({ verificationMethod = '', jwk }: Proof, did: string, key: Jwk): boolean {
  if (jwk && !isSameKey(key, jwk)) return false;
  // A DID URL's query, such as ?versionId=2, picks a version of the document and leaves the method's name as it is.
  const id = verificationMethod.replace(/\?[^#]*/, '');
  return id === did || id === key.kid || id === `${did}#${thumbprintOf(key)}`;
}

/** RFC 7638. */
function thumbprintOf(key: Jwk): string {
  return toBase64url(sha256(new TextEncoder().encode(materialOf(key))));
}
