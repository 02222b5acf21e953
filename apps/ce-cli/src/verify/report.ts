import {
  isUndecided,
  type Check,
  type CredentialFileVerification,
  type CredentialVerification,
  type Outcome,
  type Verification,
  isByIssuer,
} from '@app/federation';
import { fields, paragraphs } from '../terminal/layout.js';
import { paint, type Line } from '../terminal/output.js';
import type { VerifyOptions } from './trust-options.js';

const VERDICTS: Record<Outcome, string> = {
  trusted: 'Trusted',
  not_registered: 'Not registered',
  outside_window: 'Outside the validity window',
  not_authentic: 'Not authentic',
  unreachable: 'Registry unreachable',
  invalid_input: 'Unreadable',
  issuer_mismatch: 'Proof not by the issuer',
  key_not_trusted: 'Key not trusted',
  signature_invalid: 'Not genuine',
  signature_not_checked: 'Could not be checked',
  expired: 'Expired',
  not_yet_valid: 'Not yet valid',
  revoked: 'Revoked',
  suspended: 'Suspended',
  status_unknown: 'Status unknown',
};

const MARKS = {
  passed: paint('green', 'pass'),
  remark: paint('yellow', 'note'),
  failed: paint('red', 'FAIL'),
  skipped: paint('dim', 'skip'),
};

type Result = Pick<Verification, 'outcome' | 'summary'>;

export function verificationLines(result: Verification): Line[] {
  return paragraphs([[verdictLine(result)], issuerLines(result), checkLines(result.checks)]);
}

export function credentialFileLines(result: CredentialFileVerification, options: VerifyOptions): Line[] {
  const { credentials, notice, outcome } = result;
  const each = credentials.flatMap((one, index) => [
    credentials.length > 1
      ? [[paint('bold', `Credential ${index + 1} of ${credentials.length}`)], credentialVerdict(one, options)]
      : [],
    remarksOf(one).map((text): Line => [paint('yellow', 'Note:'), ' ', text]),
    options.issuerOnly || isByIssuer(one) ? issuerLines(one, one.credential) : [],
    checkLines(one.checks),
  ]);
  const caveat: Line[] = options.issuerOnly || outcome === 'trusted' ? [[paint('yellow', notice)]] : [];
  return paragraphs([[credentialVerdict(result, options)], ...each, caveat]);
}

export function fileListLines(
  results: ({ file: string } & CredentialFileVerification)[],
  options: VerifyOptions,
): Line[] {
  return results.map((result) => [
    `${result.file}: `,
    ...credentialVerdict(result, options),
    ...result.credentials.flatMap(remarksOf).map((text) => paint('yellow', ` ${text}`)),
  ]);
}

function remarksOf({ remarks = [], missingStatusList }: CredentialVerification): string[] {
  return missingStatusList
    ? [...remarks, 'If you have its status list, give it with --status-list URL=FILE.']
    : remarks;
}

function credentialVerdict(result: Result, { issuerOnly }: VerifyOptions) {
  if (result.outcome !== 'trusted') return verdictLine(result);
  const title = issuerOnly ? paint('yellow', 'Issuer registered; signature not checked.') : paint('green', 'Genuine.');
  return [title, ' ', result.summary];
}

function verdictLine({ outcome, summary }: Result) {
  const colour = outcome === 'trusted' ? 'green' : isUndecided(outcome) ? 'yellow' : 'red';
  return [paint(colour, `${VERDICTS[outcome]}.`), ' ', summary];
}

function issuerLines({ issuer, anchor }: Verification, credential?: CredentialVerification['credential']): Line[] {
  return fields({
    Credential: credential?.name,
    Learner: credential?.learner,
    Issued: credential?.issuedAt?.slice(0, 10),
    Expires: credential?.validUntil?.slice(0, 10),
    Issuer: issuer?.name,
    'Legal name': issuer?.legalName,
    DID: issuer?.did,
    CTID: issuer?.ctid,
    Homepage: issuer?.homepage,
    'Valid from': issuer?.validFrom,
    'Valid until': issuer?.validUntil,
    Registry: anchor?.name,
    'Anchor key': anchor?.key,
  });
}

function checkLines(checks: Check[]): Line[] {
  const width = Math.max(...checks.map(({ title }) => title.length));
  return checks.map(({ status, title, detail }) => [
    MARKS[status],
    status === 'skipped' ? `  ${title}` : `  ${title.padEnd(width)}  ${detail}`,
  ]);
}
