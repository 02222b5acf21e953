import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { type Caller, requireRole } from '../../access/callers/caller.js';
import type { Change } from '../../platform/events/change.js';
import type { Actor } from '../../platform/events/event.entity.js';
import { EventLog } from '../../platform/events/event-log.js';
import type { Justification } from '../../platform/events/justification.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Interruption, Issuer, Warning } from './entities.js';
import { endInterruptions, startInterruptions } from './interruptions.js';
import { activeKeys } from './issuer-records.js';
import { markRetired, voidUnfinished } from './key-retirement.js';
import { lockIssuer, type LockedIssuer } from './locked-issuers.js';
import { warnOfCompromisedKeys } from './warnings.js';

/** The one-holder and authorization rules: revocation and suspension. */
@Injectable()
export class IssuerStanding {
  constructor(private readonly events: EventLog) {}

  /** A DID that is already revoked can be revoked once more, as compromised: a leak may come to light late. */
  revoke(caller: Caller, did: string, why: Justification): Promise<void> {
    return this.events.commit(caller, async (change) => {
      const locked = await lockIssuer(change, did);
      const { ctid, revocationReason } = locked.issuer;
      requireRole(caller, ctid, 'member');
      if (revocationReason === 'compromised' || (revocationReason && why.reason !== 'compromised')) {
        throw new RegistryError(
          'did_revoked',
          `${did} is already revoked as ${revocationReason}. Nothing needs to be done.`,
        );
      }
      await change.tx.update(Issuer, { did }, { revocationReason: why.reason, hasKey: false, updatedAt: change.now });
      await change.tx.delete(Warning, { did });
      await voidUnfinished(change, { did });
      if (!revocationReason) await startInterruptions(change, [did], 'revoked', why);
      change.record({ type: 'issuer.revoked', ...locked.subject, ...why });

      if (why.reason === 'compromised') await disown(change, locked);
      else await markRetired(change, activeKeys(locked), why.reason);
    });
  }

  suspend(operator: Actor, did: string, why: Justification): Promise<void> {
    return this.events.commit(operator, async (change) => {
      const { issuer, subject } = await lockIssuer(change, did);
      if (issuer.suspensionReason) {
        throw new RegistryError('did_suspended', `${did} is already suspended. Nothing needs to be done.`);
      }
      await change.tx.update(Issuer, { did }, { suspensionReason: why.reason, updatedAt: change.now });
      await startInterruptions(change, [did], 'suspended', why);
      change.record({ type: 'issuer.suspended', ...subject, ...why });
    });
  }

  reinstate(operator: Actor, did: string, note?: string): Promise<void> {
    return this.events.commit(operator, async (change) => {
      const { issuer, subject } = await lockIssuer(change, did);
      if (!issuer.suspensionReason) throw new RegistryError('conflict', whyNotReinstated(issuer));
      await change.tx.update(Issuer, { did }, { suspensionReason: null, updatedAt: change.now });
      await endInterruptions(change, [did], 'suspended');
      const { status } = await change.tx.findOneByOrFail(Issuer, { did });
      change.record({ type: 'issuer.reinstated', ...subject, note, data: { status } });
    });
  }
}

/** A compromised registration counts at no time, so none of its keys may vouch for a credential. */
async function disown(change: Change, { issuer: { did, registeredAt }, keys }: LockedIssuer): Promise<void> {
  const thumbprints = keys.filter(({ addedAt }) => addedAt >= registeredAt).map(({ thumbprint }) => thumbprint);
  await markRetired(
    change,
    keys.filter(({ thumbprint }) => thumbprints.includes(thumbprint)),
    'compromised',
  );
  await warnOfCompromisedKeys(change, thumbprints);

  // A DID's first registration also answers for the time before it was made; a restored one does not.
  const restored = await change.tx.existsBy(Interruption, { did, kind: 'revoked', endedAt: Not(IsNull()) });
  await startInterruptions(change, [did], 'compromised', { startedAt: restored ? registeredAt : null });
}

function whyNotReinstated({ did, ctid, status, organizationSuspended }: Issuer): string {
  if (organizationSuspended) return `${did} is suspended with its organization. Reinstate ${ctid}.`;
  if (status === 'revoked')
    return `${did} is revoked, not suspended. Register it again, with new proofs and restore: true.`;
  return `${did} is not suspended. Nothing needs to be done.`;
}
