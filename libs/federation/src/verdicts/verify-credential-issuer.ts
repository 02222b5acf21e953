import { readContent } from '../credentials/content.js';
import type { Credential } from '../credentials/read-credential.js';
import { asList, asObject } from '../encoding/json.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { passed, runChecklist } from '../verifier/checklist.js';
import { LOOKUP_CHECKS, type IssuerLookup } from '../verifier/issuer-lookup.js';
import { readAt } from '../verifier/time.js';
import type { CheckName } from '../verifier/verification.js';
import { checkProofKeys, checkProofsNameIssuer } from './check-proofs.js';
import { checkDateOfIssue, datesOf, checkHolder } from './check-holder.js';
import { judgeFile, type CredentialFileVerification, type CredentialVerification } from './judge-file.js';
import { openLookup, type DateOptions, type LookupFor, type TrustOptions } from './verify-issuer.js';

const NOTICE =
  "The credential's own signature and content were not checked. " +
  'This result is only about the issuer and the key that the credential names.';
const CHECKS: CheckName[] = ['credential_issuer', ...LOOKUP_CHECKS, 'window', 'credential_key'];

/** Verifies the issuer that each credential in a file names. A forgery passes: `verifyCredential` tells it. */
export function verifyCredentialIssuer(
  file: Uint8Array | string,
  options: TrustOptions & DateOptions,
): Promise<CredentialFileVerification> {
  return verifyCredentialIssuerWith((subjects) => openLookup(options, subjects), file, options);
}

export function verifyCredentialIssuerWith(
  lookupFor: LookupFor,
  file: Uint8Array | string,
  options: DateOptions,
): Promise<CredentialFileVerification> {
  return judgeFile(file, {
    notice: NOTICE,
    allTrusted: () => 'name registered issuers.',
    prepare(dids) {
      const lookup = lookupFor(dids);
      return (credential) => judgeIssuer(credential, lookup, options);
    },
  });
}

async function judgeIssuer(
  credential: Credential,
  lookup: IssuerLookup,
  options: DateOptions,
): Promise<CredentialVerification> {
  const { document, claims, issuer, proofs } = credential;
  const content = readContent(document, claims, asObject(asList(document.proof)[0]));
  let proofKeys: Jwk[] | undefined;
  const result = await runChecklist(CHECKS, async (progress) => {
    const { findings } = progress;
    const dates = datesOf(content, readAt(options.at));
    const did = checkProofsNameIssuer(credential);
    findings.credential_issuer = passed(`The credential and its proof both name ${did}.`);
    const known = await lookup(did, progress);
    // No date in the file is known to be genuine here, so one that the caller gives takes their place.
    const judged = dates.at ? { at: dates.at } : dates;
    const holder = checkHolder(known, judged, progress);
    findings.window = checkDateOfIssue(known.record, holder, judged);
    const { keys, finding } = checkProofKeys(proofs, known.record, holder, judged);
    findings.credential_key = finding;
    proofKeys = keys;
  });

  const verificationMethods = proofs.flatMap(({ verificationMethod }) => verificationMethod ?? []);
  const issuedAt = content.issuedAt?.toISOString();
  return { ...result, credential: { name: content.title, issuer, issuedAt, verificationMethods }, proofKeys };
}
