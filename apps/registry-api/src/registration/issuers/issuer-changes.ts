import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type Caller, requireRole } from '../../access/callers/caller.js';
import type { Change } from '../../platform/events/change.js';
import { EventLog } from '../../platform/events/event-log.js';
import { accepted, asRefusal, type Outcome } from '../../platform/problems/outcome.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Issuer } from './entities.js';
import type { IssuerUpdate, IssuerUpdateRow, KeyRemoval, Updated } from './issuers.schemas.js';
import { keysToRemove } from './key-removal.js';
import { retireKeys } from './key-retirement.js';
import { lockIssuer, lockIssuers, type LockedIssuer } from './locked-issuers.js';
import { logoFile } from './logo.js';
import { checkWindow } from './validity-window.js';

const EDITABLE = ['validFrom', 'validUntil', 'logo'] as const;

/** What an organization changes about an issuer that stays registered. */
@Injectable()
export class IssuerChanges {
  constructor(private readonly events: EventLog) {}

  update(caller: Caller, rows: Outcome<IssuerUpdateRow>[]): Promise<Outcome<Updated>[]> {
    return this.events.commit(caller, async (change) => {
      const find = await lockIssuers(change, accepted(rows));
      const updateRow = async (row: IssuerUpdateRow): Promise<Updated> => update(change, caller, find(row.did), row);
      const outcomes: Outcome<Updated>[] = [];
      for (const row of rows) outcomes.push(row instanceof RegistryError ? row : await updateRow(row).catch(asRefusal));
      return outcomes;
    });
  }

  /** Open to a suspended organization too: a leaked key must always be reportable. */
  removeKey(caller: Caller, did: string, removal: KeyRemoval): Promise<void> {
    return this.events.commit(caller, async (change) => {
      const locked = await lockIssuer(change, did);
      await retireKeys(change, locked, keysToRemove(caller, locked, removal), {
        reason: removal.reason,
        note: removal.note,
      });
    });
  }
}

async function update(change: Change, caller: Caller, locked: LockedIssuer, asked: IssuerUpdate): Promise<Updated> {
  const { issuer, organization, subject } = locked;
  const { did } = issuer;
  requireRole(caller, issuer.ctid, 'member');
  if (EDITABLE.every((member) => asked[member] === undefined)) {
    throw new RegistryError('issuer_invalid', 'The request changes nothing. Send validFrom, validUntil or logo.');
  }
  if (issuer.status === 'revoked') {
    throw new RegistryError('did_revoked', `${did} was revoked. Register it again, with new proofs and restore: true.`);
  }
  if (organization.status === 'suspended' && !caller.operator) {
    throw new RegistryError(
      'organization_suspended',
      `An operator suspended ${issuer.ctid}. Ask them to reinstate it.`,
    );
  }
  if (asked.logo !== undefined) {
    issuer.logo = (await change.tx.findOneOrFail(Issuer, { select: { did: true, logo: true }, where: { did } })).logo;
  }

  const changed = EDITABLE.filter((member) => asked[member] !== undefined && asked[member] !== issuer[member]);
  if (changed.length === 0) return { did, outcome: 'unchanged' };
  const values: IssuerUpdate = Object.fromEntries(changed.map((member) => [member, asked[member]]));
  checkWindow({ ...issuer, ...values });
  await change.tx.update(Issuer, { did }, { ...values, updatedAt: change.now });
  // A later row of the same batch may name this DID again.
  Object.assign(issuer, values);

  const { logo, ...dates } = values;
  const logoHash = logo && createHash('sha256').update(logoFile(logo).bytes).digest('hex');
  change.record({ type: 'issuer.updated', ...subject, data: { changed, ...dates, logoHash } });
  return { did, outcome: 'updated' };
}
