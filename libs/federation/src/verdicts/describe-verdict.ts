import type { Content } from '../credentials/content.js';
import type { Credential } from '../credentials/read-credential.js';
import type { Signed } from '../signatures/check-signature.js';
import { utcDate } from '../verifier/time.js';
import type { CheckName, Verification } from '../verifier/verification.js';
import { endOf } from './check-dates.js';
import { STATUS_NOT_CHECKED } from './check-status.js';
import type { CredentialVerification } from './judge-file.js';

const PROMINENT: CheckName[] = ['registered', 'issuer_name', 'credential_status'];

/** Nothing of a credential is repeated unless its signature covers it. */
export function describeVerdict(result: Verification, { issuer }: Credential, signed?: Signed): CredentialVerification {
  if (!signed) return { ...result, credential: { issuer, verificationMethods: [] }, remarks: [] };
  const { key, content } = signed;
  const trusted = result.outcome === 'trusted';
  const remarks = result.checks
    .filter(
      ({ name, status, detail }) => status === 'remark' && PROMINENT.includes(name) && detail !== STATUS_NOT_CHECKED,
    )
    .map(({ detail }) => detail);
  return {
    ...result,
    summary: trusted ? `${headline(result.issuer?.name ?? issuer, content)}${statusCaveat([result])}` : result.summary,
    credential: {
      name: content.title,
      issuer,
      issuedAt: content.issuedAt?.toISOString(),
      verificationMethods: key.kid ? [key.kid] : [],
      learner: content.learner,
      issuerName: content.issuerNames[0],
      validUntil: endOf(content)?.toISOString(),
    },
    proofKeys: trusted ? [key] : undefined,
    remarks: [...remarks, ...innerRemark(content)],
  };
}

export function allGenuine(results: Verification[]): string {
  return `were signed by registered issuers.${statusCaveat(results)}`;
}

function headline(issuer: string | undefined, { title, learner, issuedAt }: Content): string {
  const what = title ? `“${title}”` : 'this credential';
  return `${issuer} issued ${what}${learner ? ` to ${learner}` : ''}${issuedAt ? ` on ${utcDate(issuedAt)}` : ''}.`;
}

function statusCaveat(results: Verification[]): string {
  const unchecked = results.some(({ checks }) => checks.at(-1)?.detail.includes(STATUS_NOT_CHECKED));
  return unchecked ? ` ${STATUS_NOT_CHECKED}` : '';
}

function innerRemark({ innerCredentials: count }: Content): string[] {
  if (count === 0) return [];
  const what = count === 1 ? 'another credential, which was' : `${count} other credentials, which were`;
  return [`It holds ${what} not judged. Each has its own issuer, signature and status; verify it by itself.`];
}

/** Whether the result's `issuer` did sign the credential. A forgery must not be shown under the name that it claims. */
export function isByIssuer({ checks }: Verification): boolean {
  return checks.some(({ name, status }) => name === 'credential_key' && (status === 'passed' || status === 'remark'));
}
