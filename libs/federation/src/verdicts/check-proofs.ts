import type { Credential, Proof } from '../credentials/read-credential.js';
import { excerpt } from '../encoding/json.js';
import type { Holder, IssuerRecord, RecordKey } from '../records/issuer-record.js';
import { unsigned } from '../signatures/check-signature.js';
import { isNamedBy } from '../signatures/key-names.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { CheckFailure, remark, type Finding } from '../verifier/checklist.js';
import { isDid } from '../verifier/subject.js';
import { checkKey, keyNotTrusted, leftAfter, signingTime } from './check-key.js';
import type { Dates } from './check-holder.js';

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
  record: IssuerRecord,
  holder: Holder,
  dates: Dates,
): { keys: Jwk[]; finding: Finding } {
  const keys = proofs.map((proof) => keyNamedBy(proof, record, holder, signingTime(record, dates)));
  const findings = keys.map((key) => {
    const finding = checkKey(key, record, holder, dates);
    return record.keys.some(({ jwk, reason }) => reason === 'compromised' && jwk.kid === key.kid)
      ? remark(
          `${finding.detail} A compromised key has had the same id, so check the signature with the key given here.`,
        )
      : finding;
  });
  return { keys, finding: findings.reduce((chosen, finding) => (finding.status === 'remark' ? finding : chosen)) };
}

function keyNamedBy(proof: Proof, { sub: did, keys }: IssuerRecord, { ctid }: Holder, at: Date): Jwk {
  const id = proof.verificationMethod?.replace(/\?[^#]*/, '');
  // A did:key has only one key. Any other DID needs the proof to say which.
  if (id === did && !proof.jwk && !did.startsWith('did:key:')) {
    throw keyNotTrusted("The proof does not say which of the issuer's keys made it.");
  }
  const named = keys.filter(({ jwk }) => isNamedBy(proof, did, jwk));
  const endOf = ({ retired_at }: RecordKey) => Date.parse(retired_at ?? '9999-12-31');
  const own = named.filter((key) => key.ctid === ctid).toSorted((a, b) => endOf(a) - endOf(b));
  // An id may pass from key to key. The one that held it on the credential's date is the first to leave after that.
  const key = own.find((key) => leftAfter(key, at)) ?? own.at(-1) ?? named.at(-1);
  if (key) return key.jwk;
  throw keyNotTrusted(
    `${proof.jwk ? 'The key in the proof' : `The key ${excerpt(id)}`} was never proven to the registry.`,
  );
}
