import type { Jwk } from '../statements/issuer-statement.js';
import { checkWindow } from '../verifier/check-window.js';
import { failedChecklist, passed, remark, runChecklist } from '../verifier/checklist.js';
import { LOOKUP_CHECKS, type IssuerLookup } from '../verifier/issuer-lookup.js';
import { isDid } from '../verifier/subject.js';
import { currentTime, readAt } from '../verifier/time.js';
import type { CheckName, Outcome, Verification } from '../verifier/verification.js';
import { openLookup, type DateOptions, type LookupFor, type TrustOptions } from '../verifier/verify-issuer.js';
import { checkProofKeys, checkProofsNameIssuer } from './check-proofs.js';
import { readCredentialFile, type CredentialFormat } from './credential-file.js';
import type { Credential } from './read-credential.js';

const NOTICE =
  "The credential's own signature and content were not checked. " +
  'This result is only about the issuer and the key that the credential names.';

export interface CredentialVerification extends Verification {
  /** What the credential says of itself. */
  credential: { name?: string; issuer?: string; issuedAt?: string; verificationMethods: string[] };
  /** When trusted: the registry's copy of each proof's key. Check the credential's signature with these. */
  proofKeys?: Jwk[];
}

export interface CredentialFileVerification {
  /** `trusted` only when every credential in the file is. */
  outcome: Outcome;
  summary: string;
  /** What was not checked. Show it with the result. */
  notice: string;
  format?: CredentialFormat;
  /** Empty when the file cannot be read. */
  credentials: CredentialVerification[];
}

/** Verifies the issuer of each credential in a file. Only the issuers' DIDs are sent to the registry. */
export function verifyCredentialIssuer(
  file: Uint8Array | string,
  options: TrustOptions & DateOptions,
): Promise<CredentialFileVerification> {
  return verifyCredentialIssuerWith((subjects) => openLookup(options, subjects), file, options);
}

export async function verifyCredentialIssuerWith(
  lookupFor: LookupFor,
  file: Uint8Array | string,
  options: DateOptions,
): Promise<CredentialFileVerification> {
  try {
    const { format, credentials } = await readCredentialFile(file);
    const lookup = lookupFor([...new Set(credentials.flatMap(({ issuer }) => issuer ?? []).filter(isDid))]);
    const results = await Promise.all(credentials.map((credential) => verifyCredential(credential, lookup, options)));
    return { ...sumUp(results), notice: NOTICE, format, credentials: results };
  } catch (error) {
    const { outcome, summary } = failedChecklist(error);
    return { outcome, summary, notice: NOTICE, credentials: [] };
  }
}

async function verifyCredential(
  credential: Credential,
  lookup: IssuerLookup,
  options: DateOptions,
): Promise<CredentialVerification> {
  const { name, issuer, issuedAt, proofs } = credential;
  const checks: CheckName[] = ['credential_issuer', ...LOOKUP_CHECKS, 'window', 'credential_key'];
  let proofKeys: Jwk[] | undefined;
  const result = await runChecklist(checks, async (progress) => {
    const { findings } = progress;
    const at = readAt(options.at);
    const date = at ?? issuedAt ?? currentTime();
    const occasion = at ? 'the date asked for' : issuedAt ? 'the date of issue' : 'today';

    const did = checkProofsNameIssuer(credential);
    findings.credential_issuer = passed(`The credential and its proof both name ${did}.`);
    progress.issuer = await lookup(did, progress);
    findings.window = checkWindow(progress.issuer, date, occasion);
    if (!at && !issuedAt) findings.window = remark(`The credential has no date of issue. ${findings.window.detail}`);
    const { keys, finding } = checkProofKeys(proofs, progress.issuer, date);
    findings.credential_key = finding;
    proofKeys = keys;
  });

  const verificationMethods = proofs.flatMap(({ verificationMethod }) => verificationMethod ?? []);
  return { ...result, credential: { name, issuer, issuedAt: issuedAt?.toISOString(), verificationMethods }, proofKeys };
}

function sumUp(results: Verification[]): Pick<Verification, 'outcome' | 'summary'> {
  const failures = results.filter(({ outcome }) => outcome !== 'trusted');
  // A definite "no" comes before "cannot tell": asking again would not make the file trusted.
  const decisive = failures.find(({ outcome }) => outcome !== 'unreachable') ?? failures[0];
  const outcome = decisive?.outcome ?? 'trusted';
  const [only] = results;
  if (only && results.length === 1) return { outcome, summary: only.summary };
  if (!decisive) return { outcome, summary: `All ${results.length} credentials name registered issuers.` };
  return { outcome, summary: `Credential ${results.indexOf(decisive) + 1} of ${results.length}: ${decisive.summary}` };
}
