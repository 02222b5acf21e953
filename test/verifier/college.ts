import { createVerifier, type CredentialOptions, type IssuerFacts } from '@app/federation';
import { DID, StandInAnchor, issuerFacts } from '../stand-ins/anchor.js';
import { keyPair, type KeyKind } from '../support/keys.js';
import type { Signer } from './signed-jwt.js';

export const newSigner = (name: string, kind: KeyKind = 'Ed25519', did = DID): Signer => ({
  id: `${did}#${name}`,
  key: keyPair(kind).read(),
});

export const published = ({ id, key }: Signer) => ({ id, jwk: key.publicKeyJwk });

/** A registry in memory that has these keys for Example College, and a verifier of it. */
export function collegeWith(signers: Signer[], facts: Partial<IssuerFacts> = {}, ...others: IssuerFacts[]) {
  const anchor = new StandInAnchor([issuerFacts({ keys: signers.map(published), ...facts }), ...others]);
  const verifier = createVerifier(anchor.options);
  const verify = (file: object | string, options?: CredentialOptions) =>
    verifier.verifyCredential(
      typeof file === 'string' || ArrayBuffer.isView(file) ? (file as string) : JSON.stringify(file),
      options,
    );
  const outcomeOf = async (file: object | string, options?: CredentialOptions) => (await verify(file, options)).outcome;
  return { anchor, verify, outcomeOf };
}
