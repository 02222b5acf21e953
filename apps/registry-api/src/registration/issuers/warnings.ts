import type { Change } from '../../platform/events/change.js';
import { Warning } from './entities.js';

/** What each event about an issuer names. */
export interface IssuerSubject {
  did: string;
  ctid: string;
  recordHash: string;
}

export type NewWarning = Pick<Warning, 'code' | 'subject' | 'detail'>;

/** Raises those that do not stand yet, each with its event. */
export async function raiseWarnings(change: Change, issuer: IssuerSubject, warnings: NewWarning[]): Promise<void> {
  const { did, ctid, recordHash } = issuer;
  const rows = warnings.map((warning) => ({ ...warning, did, raisedAt: change.now }));
  const raised = await change.insert(Warning, rows, 'ON CONFLICT DO NOTHING RETURNING code, subject, detail');
  for (const warning of raised as NewWarning[]) {
    change.record({ type: 'issuer.warning', did, ctid, recordHash, data: dataOf(warning) });
  }
}

export async function clearWarnings(
  change: Change,
  { did, ctid, recordHash }: IssuerSubject,
  isSettled: (warning: Warning) => boolean,
): Promise<void> {
  for (const warning of (await change.tx.findBy(Warning, { did })).filter(isSettled)) {
    await change.tx.delete(Warning, { did, code: warning.code, subject: warning.subject });
    change.record({ type: 'issuer.warning_cleared', did, ctid, recordHash, data: dataOf(warning) });
  }
}

/** Warns each issuer that uses one of these keys, if any DID gave it up as compromised. */
export async function warnOfCompromisedKeys(change: Change, thumbprints: string[]): Promise<void> {
  const users = await change.tx.query<(IssuerSubject & { thumbprint: string; method: string })[]>(
    `SELECT used.did, org_ctid AS ctid, o.record_hash AS "recordHash", used.thumbprint, used.verification_method AS method
     FROM issuer_keys used JOIN organizations o USING (org_ctid)
     WHERE used.retired_at IS NULL AND used.thumbprint = ANY (ARRAY(
       SELECT thumbprint FROM issuer_keys WHERE thumbprint = ANY($1) AND retired_reason = 'compromised'))
     ORDER BY used.did`,
    [thumbprints],
  );
  for (const { thumbprint, method, ...issuer } of users) {
    const detail = `Another issuer gave up the key of ${method} as compromised. Prove a new key, and remove this one.`;
    await raiseWarnings(change, issuer, [{ code: 'key_compromised', subject: thumbprint, detail }]);
  }
}

function dataOf({ code, subject, detail }: NewWarning): Record<string, unknown> {
  return { code, thumbprint: subject || undefined, detail };
}
