import { readCredentialFile, type CredentialFormat } from '../credentials/credential-file.js';
import type { Credential } from '../credentials/read-credential.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { CheckFailure, failedChecklist } from '../verifier/checklist.js';
import { isDid } from '../verifier/subject.js';
import { isUndecided, type Outcome, type Verification } from '../verifier/verification.js';

export interface CredentialVerification extends Verification {
  /** What the credential says of itself. `verifyCredential` gives more than `issuer` only once the signature holds. */
  credential: {
    name?: string;
    issuer?: string;
    issuedAt?: string;
    verificationMethods: string[];
    /** This and the next two come from `verifyCredential` alone. */
    learner?: string;
    issuerName?: string;
    validUntil?: string;
  };
  /** When trusted: the registry's copy of each proof's key. */
  proofKeys?: Jwk[];
  /** What a person should read beside the summary. */
  remarks?: string[];
  /** The address of a status list that could not be had. It can be given as a file instead. */
  missingStatusList?: string;
}

export interface CredentialFileVerification {
  /** `trusted` only when every credential in the file is. */
  outcome: Outcome;
  summary: string;
  /** What was not checked. Show it with the result. */
  notice: string;
  format?: CredentialFormat;
  /** Empty when nothing in the file can be read. */
  credentials: CredentialVerification[];
}

interface Question {
  notice: string;
  /** Ends the summary when several credentials are all trusted. */
  allTrusted(results: CredentialVerification[]): string;
  /** Is told the DIDs that the file names, and gives the judge of each credential. */
  prepare(dids: string[]): (credential: Credential) => Promise<CredentialVerification>;
}

export function unreadableCredential(detail: string): CheckFailure {
  return new CheckFailure('credential_format', 'invalid_input', detail);
}

export async function judgeFile(file: Uint8Array | string, question: Question): Promise<CredentialFileVerification> {
  const { notice } = question;
  try {
    const { format, found } = await readCredentialFile(file);
    const dids = found.flatMap((one) => (one instanceof CheckFailure ? [] : (one.issuer ?? []))).filter(isDid);
    const judge = question.prepare([...new Set(dids)]);
    const results = await Promise.all(
      found.map(async (one) => (one instanceof CheckFailure ? unread(one) : judge(one))),
    );
    const readable = results.some(({ checks }) => checks[0]?.name !== 'credential_format');
    return { ...sumUp(results, question), notice, format, credentials: readable ? results : [] };
  } catch (error) {
    const { outcome, summary } = failedChecklist(error);
    return { outcome, summary, notice, credentials: [] };
  }
}

function unread({ message }: CheckFailure): CredentialVerification {
  return { ...failedChecklist(unreadableCredential(message)), credential: { verificationMethods: [] } };
}

function sumUp(results: CredentialVerification[], question: Question): Pick<Verification, 'outcome' | 'summary'> {
  const rank = (outcome: Outcome) => Number(isUndecided(outcome)) + Number(/unreachable|status_unknown/.test(outcome));
  // A definite "no" comes before "cannot tell": asking again would not make the file trusted.
  const [decisive] = results
    .filter(({ outcome }) => outcome !== 'trusted')
    .toSorted((a, b) => rank(a.outcome) - rank(b.outcome));
  const outcome = decisive?.outcome ?? 'trusted';
  const [only] = results;
  if (only && results.length === 1) return { outcome, summary: only.summary };
  if (!decisive) return { outcome, summary: `All ${results.length} credentials ${question.allTrusted(results)}` };
  return { outcome, summary: `Credential ${results.indexOf(decisive) + 1} of ${results.length}: ${decisive.summary}` };
}
