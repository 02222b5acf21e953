import { hint } from '../env/hint.js';
import type { Problem } from '../registry/problem.js';
import { RowError } from './row.js';

export const SIGN_AGAIN = 'Run the signing step again, and publish the file that it writes.';
const TRY_LATER = 'Run the same command again later. Rows that are done stay done.';

/** The first entry that matches a problem's code gives the column at fault, and what to do. */
const fixes = (): [code: RegExp, column: string, fix: string][] => [
  [/^forbidden$/, 'CTID', 'Check the CTID. Then sign in as a member of that organization, or use a token made for it.'],
  [/^organization_suspended$/, 'CTID', "Ask the registry's operator to reinstate the organization."],
  [/^organization_exists$/, 'LegalName', 'Correct or empty the cell, or change the legal name in the portal.'],
  [/^organization_/, 'CTID', `Check the CTID. Then have the organization onboarded: ${hint('ce iir org add CTID')}`],
  [
    /^(?:ctid_|record_|not_an_organization)/,
    'CTID',
    "Check the CTID, and the organization's Credential Registry record.",
  ],
  [/^credential_registry_/, 'CTID', TRY_LATER],
  [/^legal_name_/, 'LegalName', "Give the organization's legal name in a LegalName column."],
  [/^did_revoked$/, 'DID', 'Remove the row. To register the DID again, sign again and publish with --restore.'],
  [/^did_suspended$/, 'DID', "Ask the registry's operator to reinstate the DID."],
  [/^did_taken$/, 'DID', 'Check the CTID and the DID. To move a DID, its present organization must revoke it first.'],
  [/^did_web_/, 'DID', 'Check the DID, and that its document is served. Then run the same command again.'],
  [/^(?:did_|no_usable_method)/, 'DID', 'Use the DID of a signing key.'],
  [/^method_/, 'VerificationMethod', 'Use a key that the DID document lists under assertionMethod or authentication.'],
  [/^key_compromised$/, 'VerificationMethod', 'Remove the row, or use a new key.'],
  [/^(?:proof_|token_|challenge_not_)/, 'ProofJWT', SIGN_AGAIN],
];

export function problemAsRowError({ code, status, title, detail, field = '' }: Problem): RowError {
  const [, column = field.replace(/^./, (letter) => letter.toUpperCase()), fix] =
    fixes().find(([pattern]) => pattern.test(code)) ?? [];
  const isPassing = status === 429 || status === 500 || status === 503;
  return new RowError(code, column, `${title} ${detail}`, isPassing ? TRY_LATER : (fix ?? detail));
}

/** For a refusal that the registry would give, and that `ce` can foresee. */
export function foreseen(code: string, cause: string): RowError {
  const [, column = '', fix = ''] = fixes().find(([pattern]) => pattern.test(code)) ?? [];
  return new RowError(code, column, cause, fix);
}
