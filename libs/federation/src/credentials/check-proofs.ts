import { excerpt } from '../json.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { CheckFailure, passed, remark, type Finding } from '../verifier/checklist.js';
import { isDid } from '../verifier/subject.js';
import type { Issuer } from '../verifier/verification.js';
import type { Credential, Proof } from './read-credential.js';

// Both checks hold every proof to account. We verify no signature, so if one good proof were enough,
// a forger could sign with a key of their own and add a worthless proof that names the issuer's.

/** Gives the DID that both the credential and its proofs name. */
export function checkProofsNameIssuer({ issuer, proofs }: Credential): string {
  const mismatch = (detail: string) => new CheckFailure('credential_issuer', 'issuer_mismatch', detail);
  if (!issuer) throw mismatch('The credential names no issuer.');
  if (proofs.length === 0) throw mismatch('The credential has no proof, so nothing ties it to its issuer.');
  for (const { verificationMethod, signer = issuer } of proofs) {
    if (!verificationMethod) throw mismatch("The credential's proof does not say whose key made it.");
    const controller = verificationMethod.replace(verificationMethod.startsWith('did:') ? /[/?#].*/s : /#.*/s, '');
    if (!isDid(issuer) && !isDid(controller)) continue;
    const other = [controller, signer].find((name) => name !== issuer);
    if (other !== undefined) {
      throw mismatch(`The proof is by ${excerpt(other)}, but the credential's issuer is ${excerpt(issuer)}.`);
    }
  }
  if (isDid(issuer)) return issuer;
  const detail = `The credential's issuer, ${excerpt(issuer)}, is not a DID, and only DIDs are registered.`;
  throw new CheckFailure('registered', 'not_registered', detail);
}

export function checkProofKeys(proofs: readonly Proof[], issuer: Issuer, at: Date): Finding {
  const findings = proofs.map((proof) => checkProofKey(proof, issuer, at));
  return findings.reduce((chosen, finding) => (finding.status === 'remark' ? finding : chosen));
}

function checkProofKey(proof: Proof, issuer: Issuer, at: Date): Finding {
  const refuse = (detail: string) => new CheckFailure('credential_key', 'key_not_trusted', detail);
  // A DID URL's query, such as ?versionId=2, picks a version of the document and leaves the method's name as it is.
  const id = proof.verificationMethod?.replace(/\?[^#]*/, '');
  const unnamed = id === issuer.did;
  // A did:key has only one key. Any other DID needs the proof to say which.
  if (unnamed && !proof.jwk && !issuer.did.startsWith('did:key:')) {
    throw refuse("The proof does not say which of the issuer's keys made it.");
  }
  const isNamed = (key: Jwk) => (unnamed || key.kid === id) && (!proof.jwk || isSameKey(key, proof.jwk));
  const name = unnamed ? "The proof's key" : `The key ${excerpt(id)}`;

  const current = issuer.keys.find(isNamed);
  const retired = issuer.retiredKeys
    .filter(({ jwk }) => isNamed(jwk))
    .toSorted((a, b) => Date.parse(a.retiredAt) - Date.parse(b.retiredAt));
  // An id may pass from key to key. The one that held it on the credential's date is the first to leave after that.
  const former = retired.find(({ retiredAt }) => at.getTime() < Date.parse(retiredAt));
  const key = former?.jwk ?? current ?? retired.at(-1)?.jwk;
  if (!key) throw refuse(`${name} was never proven to the registry.`);

  const compromised = issuer.retiredKeys.filter(({ reason }) => reason === 'compromised');
  if (compromised.some(({ jwk }) => isSameKey(jwk, key))) {
    throw refuse(`${name} was given up as compromised, so nothing that it signed is trusted, whatever its date.`);
  }
  if (current && isSameKey(current, key)) {
    return compromised.some(({ jwk }) => isNamed(jwk))
      ? remark(
          `${name} is proven, but a compromised key once had the same id. Check the signature with the present key.`,
        )
      : passed(`${name} was proven to the registry.`);
  }
  if (!former)
    throw refuse(`${name} was retired at ${excerpt(retired.at(-1)?.retiredAt)}, and the credential is not older.`);
  return remark(
    `${name} was retired at ${excerpt(former.retiredAt)} (${excerpt(former.reason)}), after the credential's date.`,
  );
}

function isSameKey(a: Jwk, b: Jwk): boolean {
  return (['kty', 'crv', 'x', 'y', 'n', 'e'] as const).every((member) => a[member] === b[member]);
}
