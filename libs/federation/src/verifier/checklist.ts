import type { Check, CheckName, Outcome, Verification } from './verification.js';

const TITLES: Record<CheckName, string> = {
  input: 'Input',
  credential_format: 'Credential is readable',
  credential_issuer: 'Proof names the issuer',
  anchor: 'Registry configuration',
  anchor_key: 'Registry key',
  registered: 'Registration',
  signature: 'Registry signature',
  freshness: 'Answer is current',
  subject: 'Answer is about this issuer',
  log: 'Transparency log',
  window: 'Validity window',
  credential_key: 'Proof names a proven key',
  credential_signature: "Issuer's signature",
  issuer_name: "Issuer's name",
  credential_dates: "Credential's dates",
  credential_status: "Credential's status",
};

/** Ends a checklist. The message is the failed check's detail. */
export class CheckFailure extends Error {
  constructor(
    readonly check: CheckName,
    readonly outcome: Exclude<Outcome, 'trusted'>,
    detail: string,
  ) {
    super(detail);
  }
}

export function invalidInput(detail: string): CheckFailure {
  return new CheckFailure('input', 'invalid_input', detail);
}

export function notAuthentic(check: CheckName, detail: string): CheckFailure {
  return new CheckFailure(check, 'not_authentic', detail);
}

export type Finding = Pick<Check, 'status' | 'detail'>;

export function passed(detail: string): Finding {
  return { status: 'passed', detail };
}

export function remark(detail: string): Finding {
  return { status: 'remark', detail };
}

/** What the steps of a verification have established so far. */
export interface Progress extends Pick<Verification, 'issuer' | 'anchor' | 'statement'> {
  findings: Partial<Record<CheckName, Finding>>;
}

/** Runs the steps until one throws a CheckFailure, and reports every named check, made or not. */
export async function runChecklist(
  names: readonly CheckName[],
  steps: (progress: Progress) => Promise<void>,
): Promise<Verification> {
  const progress: Progress = { findings: {} };
  try {
    await steps(progress);
  } catch (error) {
    return failedChecklist(error, names, progress);
  }
  const { findings, ...established } = progress;
  const { name, did } = established.issuer ?? {};
  const summary = `${name ?? did} is a registered issuer.`;
  return { outcome: 'trusted', summary, checks: listChecks(names, findings), ...established };
}

/** Anything but a CheckFailure is a fault of this library, and is thrown again. */
export function failedChecklist(
  error: unknown,
  names: readonly CheckName[] = [],
  { findings, ...established }: Progress = { findings: {} },
): Verification {
  if (!(error instanceof CheckFailure)) throw error;
  const checks = listChecks(names.includes(error.check) ? names : [error.check, ...names], {
    ...findings,
    [error.check]: { status: 'failed', detail: error.message },
  });
  // Callers may take `issuer` for a registered one. The summary says whose a DID was.
  const shown = error.outcome === 'not_registered' ? { anchor: established.anchor } : established;
  return { outcome: error.outcome, summary: error.message, checks, ...shown };
}

function listChecks(names: readonly CheckName[], findings: Progress['findings']): Check[] {
  const skipped: Finding = { status: 'skipped', detail: 'Not checked.' };
  return names
    .filter((name) => name !== 'log' || findings.log)
    .map((name) => ({ name, title: TITLES[name], ...(findings[name] ?? skipped) }));
}
