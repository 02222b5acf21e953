import type { Credential, Proof } from '../credentials/read-credential.js';
import { excerpt } from '../encoding/json.js';
import { unsigned } from '../signatures/check-signature.js';
import { isNamedBy, isSameKey } from '../signatures/key-names.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { CheckFailure, remark, type Finding } from '../verifier/checklist.js';
import { isDid } from '../verifier/subject.js';
import type { Issuer } from '../verifier/verification.js';
import { checkKey, keyNotTrusted, leftAfter, signingTime } from './check-key.js';
import type { Dates } from './check-window.js';

/**
 * Gives the DID that both the credential and its proofs name. Where no signature is verified, every proof is held to
 * account: else a forger could sign with a key of their own, and add a worthless proof that names the issuer's.
 */
export function checkProofsNameIssuer({ issuer, proofs }: Credential): string {
  if (!issuer) throw mismatch('The credential names no issuer.');
  if (proofs.length === 0) throw mismatch('The credential has no proof, so nothing ties it to its issuer.');
  for (const proof of proofs) {
    const fault = whyNotBy(issuer, proof);
    if (fault) throw mismatch(fault);
  }
  if (isDid(issuer)) return issuer;
  const detail = `The credential's issuer, ${excerpt(issuer)}, is not a DID, and only DIDs are registered.`;
  throw new CheckFailure('registered', 'not_registered', detail);
}

/** The issuer's own proofs. Those of others, such as a co-signer's, count for nothing. */
export function proofsByIssuer(credential: Credential): { did: string; proofs: Proof[] } {
  const { issuer = '' } = credential;
  if (credential.proofs.length === 0) throw unsigned();
  // An unsecured JWT may carry an embedded proof. A signed one is judged by its own signature.
  const inJwt = credential.proofs.filter((proof) => 'jws' in proof && proof.jws.claims === credential.claims);
  const all = (inJwt.length > 0 ? inJwt : credential.proofs).map((proof) =>
    // A `kid` is any text. Unless it is a DID, it names no other party.
    'jws' in proof && !proof.verificationMethod?.startsWith('did:') ? { ...proof, verificationMethod: issuer } : proof,
  );
  const proofs = all.filter((proof) => !whyNotBy(issuer, proof));
  return { did: checkProofsNameIssuer({ ...credential, proofs: proofs.length > 0 ? proofs : all }), proofs };
}

function whyNotBy(issuer: string, { verificationMethod, signer = issuer }: Proof): string | undefined {
  if (!verificationMethod) return "The credential's proof does not say whose key made it.";
  const controller = verificationMethod.replace(verificationMethod.startsWith('did:') ? /[/?#].*/s : /#.*/s, '');
  if (!isDid(issuer) && !isDid(controller)) return undefined;
  const other = [controller, signer].find((name) => name !== issuer);
  return other === undefined
    ? undefined
    : `The proof is by ${excerpt(other)}, but the credential's issuer is ${excerpt(issuer)}.`;
}

function mismatch(detail: string): CheckFailure {
  return new CheckFailure('credential_issuer', 'issuer_mismatch', detail);
}

/** Gives the registry's copy of the key that each proof names, and the finding that most needs reading. */
export function checkProofKeys(
  proofs: readonly Proof[],
  issuer: Issuer,
  dates: Dates,
): { keys: Jwk[]; finding: Finding } {
  const keys = proofs.map((proof) => keyNamedBy(proof, issuer, signingTime(dates)));
  const findings = keys.map((key) => {
    const finding = checkKey(key, issuer, dates);
    const hasTaintedId = issuer.retiredKeys.some(({ jwk, reason }) => reason === 'compromised' && jwk.kid === key.kid);
    return hasTaintedId && issuer.keys.some((proven) => isSameKey(proven, key))
      ? remark(`${finding.detail} A compromised key once had the same id, so check the signature with the present key.`)
      : finding;
  });
  return { keys, finding: findings.reduce((chosen, finding) => (finding.status === 'remark' ? finding : chosen)) };
}

function keyNamedBy(proof: Proof, issuer: Issuer, at: Date): Jwk {
  const id = proof.verificationMethod?.replace(/\?[^#]*/, '');
  // A did:key has only one key. Any other DID needs the proof to say which.
  if (id === issuer.did && !proof.jwk && !issuer.did.startsWith('did:key:')) {
    throw keyNotTrusted("The proof does not say which of the issuer's keys made it.");
  }
  const isNamed = (key: Jwk) => isNamedBy(proof, issuer.did, key);
  const retired = issuer.retiredKeys
    .filter((key) => isNamed(key.jwk))
    .toSorted((a, b) => Date.parse(a.retiredAt) - Date.parse(b.retiredAt));
  // An id may pass from key to key. The one that held it on the credential's date is the first to leave after that.
  const key = retired.find((key) => leftAfter(key, at))?.jwk ?? issuer.keys.find(isNamed) ?? retired.at(-1)?.jwk;
  if (key) return key;
  throw keyNotTrusted(
    `${proof.jwk ? 'The key in the proof' : `The key ${excerpt(id)}`} was never proven to the registry.`,
  );
}
