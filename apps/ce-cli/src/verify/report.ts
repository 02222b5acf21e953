import type { Check, CredentialFileVerification, CredentialVerification, Outcome, Verification } from '@app/federation';
import { fields } from '../terminal/layout.js';
import { paint, type Line } from '../terminal/output.js';

const VERDICTS: Record<Outcome, string> = {
  trusted: 'Trusted',
  not_registered: 'Not registered',
  outside_window: 'Outside the validity window',
  not_authentic: 'Not authentic',
  unreachable: 'Registry unreachable',
  invalid_input: 'Unreadable',
  issuer_mismatch: 'Proof not by the issuer',
  key_not_trusted: 'Key not trusted',
};

const MARKS = {
  passed: paint('green', 'pass'),
  remark: paint('yellow', 'note'),
  failed: paint('red', 'FAIL'),
  skipped: paint('dim', 'skip'),
};

export function verificationLines(result: Verification): Line[] {
  return paragraphs([[verdictLine(result)], issuerLines(result), checkLines(result.checks)]);
}

export function credentialFileLines(result: CredentialFileVerification): Line[] {
  const { credentials, notice } = result;
  const each = credentials.flatMap((one, index) => [
    credentials.length > 1
      ? [[paint('bold', `Credential ${index + 1} of ${credentials.length}`)], verdictLine(one)]
      : [],
    issuerLines(one, one.credential),
    checkLines(one.checks),
  ]);
  return paragraphs([[verdictLine(result)], ...each, [[paint('yellow', notice)]]]);
}

function verdictLine({ outcome, summary }: { outcome: Outcome; summary: string }): Line {
  const colour = outcome === 'trusted' ? 'green' : outcome === 'unreachable' ? 'yellow' : 'red';
  return [paint(colour, `${VERDICTS[outcome]}.`), ' ', summary];
}

function issuerLines({ issuer, anchor }: Verification, credential?: CredentialVerification['credential']): Line[] {
  return fields({
    Credential: credential?.name,
    Issued: credential?.issuedAt,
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

function paragraphs(blocks: Line[][]): Line[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ['', ...block] : block));
}
