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

/** Gives the registry's copy of each proof's key, and the finding that most needs reading. */
export function checkProofKeys(proofs: readonly Proof[], issuer: Issuer, at: Date): { keys: Jwk[]; finding: Finding } {
  const keys = proofs.map((proof) => keyOfProof(proof, issuer, at));
  const findings = keys.map((key) => checkKey(key, issuer, at));
  return { keys, finding: findings.reduce((chosen, finding) => (finding.status === 'remark' ? finding : chosen)) };
}

function keyOfProof({ verificationMethod, jwk }: Proof, issuer: Issuer, at: Date): Jwk {
  // A DID URL's query, such as ?versionId=2, picks a version of the document and leaves the method's name as it is.
  const id = verificationMethod?.replace(/\?[^#]*/, '');
  const unnamed = id === issuer.did;
  // A did:key has only one key. Any other DID needs the proof to say which.
  if (unnamed && !jwk && !issuer.did.startsWith('did:key:')) {
    throw keyNotTrusted("The proof does not say which of the issuer's keys made it.");
  }
  const isNamed = (key: Jwk) => (unnamed || key.kid === id) && (!jwk || isSameKey(key, jwk));
  const retired = issuer.retiredKeys
    .filter((key) => isNamed(key.jwk))
    .toSorted((a, b) => Date.parse(a.retiredAt) - Date.parse(b.retiredAt));
  // An id may pass from key to key. The one that held it on the credential's date is the first to leave after that.
  const key = retired.find((key) => leftAfter(key, at))?.jwk ?? issuer.keys.find(isNamed) ?? retired.at(-1)?.jwk;
  if (key) return key;
  throw keyNotTrusted(`${jwk ? 'The key in the proof' : `The key ${excerpt(id)}`} was never proven to the registry.`);
}

function checkKey(key: Jwk, issuer: Issuer, at: Date): Finding {
  const name = `The key ${excerpt(key.kid)}`;
  const compromised = issuer.retiredKeys.filter(({ reason }) => reason === 'compromised');
  if (compromised.some(({ jwk }) => isSameKey(jwk, key))) {
    throw keyNotTrusted(
      `${name} was given up as compromised, so nothing that it signed is trusted, whatever its date.`,
    );
  }
  if (issuer.keys.some((proven) => isSameKey(proven, key))) {
    return compromised.some(({ jwk }) => jwk.kid === key.kid)
      ? remark(
          `${name} is proven, but a compromised key once had the same id. Check the signature with the present key.`,
        )
      : passed(`${name} was proven to the registry.`);
  }
  const retirements = issuer.retiredKeys.filter(({ jwk }) => isSameKey(jwk, key));
  const later = retirements.find((retirement) => leftAfter(retirement, at));
  if (later) return remark(`${name} was retired at ${later.retiredAt} (${later.reason}), after the credential's date.`);
  throw keyNotTrusted(`${name} was retired at ${retirements.at(-1)?.retiredAt}, and the credential is not older.`);
}

function leftAfter({ retiredAt }: { retiredAt: string }, at: Date): boolean {
  return at.getTime() < Date.parse(retiredAt);
}

function keyNotTrusted(detail: string): CheckFailure {
  return new CheckFailure('credential_key', 'key_not_trusted', detail);
}

function isSameKey(a: Jwk, b: Jwk): boolean {
  return (['kty', 'crv', 'x', 'y', 'n', 'e'] as const).every((member) => a[member] === b[member]);
}
