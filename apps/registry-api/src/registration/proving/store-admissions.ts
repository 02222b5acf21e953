import { Any } from 'typeorm';
import type { Change } from '../../platform/events/change.js';
import type { Organization } from '../../organizations/approved/organization.entity.js';
import type { Admission } from './admission.js';
import { Issuer, IssuerKey, Proof, FormerHolder } from '../issuers/entities.js';
import { endInterruptions } from '../issuers/interruptions.js';
import type { StoredIssuer } from '../issuers/issuer-records.js';
import { describeKeys, markRetired } from '../issuers/key-retirement.js';
import type { IssuerRequest } from './proving.schemas.js';
import { clearWarnings, warnOfCompromisedKeys } from '../issuers/warnings.js';

interface Admitted extends Admission {
  request: IssuerRequest;
  organization: Organization;
  record: StoredIssuer | undefined;
}

/** A restored DID starts over: its row takes every value of the new registration. */
const REPLACE_REVOKED = `ON CONFLICT (did) DO UPDATE SET
  serial = excluded.serial, org_ctid = excluded.org_ctid, valid_from = excluded.valid_from, valid_until = excluded.valid_until,
  logo = excluded.logo, search_text = excluded.search_text, registered_at = excluded.registered_at,
  updated_at = excluded.updated_at, revocation_reason = NULL, has_key = true`;

/** Writes a whole batch in a fixed number of statements, but for the rare rows that extend an issuer. */
export async function storeAdmissions(change: Change, admitted: Admitted[]): Promise<void> {
  if (admitted.length === 0) return;
  const registrations = admitted.filter(({ kind }) => kind !== 'more_keys');
  await change.insert(
    FormerHolder,
    registrations.flatMap((entry) => formerHolder(entry, change.now)),
  );
  await change.insert(
    Issuer,
    registrations.map((entry) => issuerRow(entry, change.now)),
    REPLACE_REVOKED,
  );
  for (const entry of registrations) recordRegistration(change, entry);
  for (const entry of admitted.filter(({ kind }) => kind === 'more_keys')) await extend(change, entry);

  const keys = admitted.flatMap(({ added }) => added);
  await change.insert(
    IssuerKey,
    keys.map((key) => ({ ...key, addedAt: change.now })),
  );
  await change.tx.update(Proof, { challengeId: Any(keys.map(({ proofId }) => proofId)) }, { state: 'applied' });
  await endInterruptions(
    change,
    admitted.filter(({ kind }) => kind !== 'new').map(({ request }) => request.did),
  );
  await warnOfCompromisedKeys(
    change,
    keys.map(({ thumbprint }) => thumbprint),
  );
}

function formerHolder({ request, record }: Admitted, endedAt: Date): Partial<FormerHolder>[] {
  if (!record || record.issuer.ctid === request.ctid) return [];
  const { did, ctid, validFrom, validUntil } = record.issuer;
  return [{ did, ctid, validFrom, validUntil, endedAt }];
}

function issuerRow({ request, organization }: Admitted, now: Date): Partial<Issuer> {
  const { did, ctid, validFrom = null, validUntil = null, logo = null } = request;
  return {
    did,
    ctid,
    validFrom,
    validUntil,
    logo,
    searchText: organization.searchText,
    registeredAt: now,
    updatedAt: now,
  };
}

function recordRegistration(change: Change, { request, organization, kind, added }: Admitted): void {
  const { did, ctid, validFrom, validUntil } = request;
  const data = { added: describeKeys(added), validFrom, validUntil, restored: kind === 'restored' || undefined };
  change.record({ type: 'issuer.registered', ctid, did, data, recordHash: organization.recordHash });
}

async function extend(
  change: Change,
  { request: { did, ctid }, organization, added, superseded }: Admitted,
): Promise<void> {
  await change.tx.update(Issuer, { did }, { hasKey: true, updatedAt: change.now });
  await markRetired(change, superseded, 'superseded');
  const { recordHash } = organization;
  const retired = superseded.length > 0 ? describeKeys(superseded) : undefined;
  change.record({
    type: 'issuer.updated',
    ctid,
    did,
    data: { changed: ['keys'], added: describeKeys(added), retired },
    recordHash,
  });

  const settled = new Set([...added, ...superseded].map(({ thumbprint }) => thumbprint));
  await clearWarnings(change, { did, ctid, recordHash }, ({ code, subject }) =>
    code === 'key_compromised'
      ? superseded.some(({ thumbprint }) => thumbprint === subject)
      : code !== 'key_unproven' || settled.has(subject),
  );
}
