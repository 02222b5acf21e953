import { createHash } from 'node:crypto';
import { DidError, didKeyOf, type PublicJwk, resolveDid, thumbprintOf, verifyProofSignature } from '@app/did';
import { type Jwk, parseCtid } from '@app/federation';
import { materialOf } from '@app/federation/log';

export interface ProvenKey {
  sub: string;
  ctid: string;
  jwk: Jwk;
}

/** A proof counts for one key, under one id, of one DID and one organization. */
export function fingerprintOf({ sub, ctid, jwk }: ProvenKey): string {
  return createHash('sha256')
    .update(JSON.stringify([sub, ctid, jwk.kid, materialOf(jwk)]))
    .digest('base64url');
}

/** Why the signed challenge does not prove the key, if it does not. What a did:web's document held then is not known. */
export async function proofFault(
  { sub, ctid, jwk: { kid, ...key } }: ProvenKey,
  jwt: string,
): Promise<string | undefined> {
  const jwk = key as PublicJwk;
  try {
    const { claims } = verifyProofSignature(jwt, jwk);
    if (claims.did !== kid) return 'it is for another verification method';
    if (parseCtid(String(claims.ctid)) !== ctid) return 'it is for another organization';
    return !sub.startsWith('did:key:') || (await isKeyOf(sub, jwk)) ? undefined : "the key is not the did:key's own";
  } catch (error) {
    return error instanceof DidError ? 'its signature does not hold' : 'it cannot be read';
  }
}

/** A key has more than one spelling as a DID, and only the usual one is quick to check. */
async function isKeyOf(didKey: string, jwk: PublicJwk): Promise<boolean> {
  if (didKeyOf(jwk) === didKey) return true;
  const { verificationMethods } = await resolveDid(didKey);
  return verificationMethods.some((method) => method.usable && thumbprintOf(method.publicKeyJwk) === thumbprintOf(jwk));
}
