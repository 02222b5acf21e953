import { Any, type EntityManager, type FindOptionsWhere, IsNull } from 'typeorm';
import type { EventType, RegistryEvent } from '../../platform/events/event.entity.js';
import { callerOfLink } from './link-caller.js';
import { type Ending, SigningLink } from './signing-link.entity.js';

const LOST_RIGHTS: EventType[] = ['member.removed', 'person.disabled', 'person.demoted'];

/** A link ends once, and for good. Says whether this ended any. */
export async function endLinks(
  tx: EntityManager,
  which: FindOptionsWhere<SigningLink>,
  ending: Ending,
  endedAt: Date,
): Promise<boolean> {
  const { affected } = await tx.update(SigningLink, { ...which, ending: IsNull() }, { ending, endedAt, logo: null });
  return Boolean(affected);
}

/** Ends links in the transaction of whatever overtakes them, by whichever route that came. */
export async function endOvertakenLinks(tx: EntityManager, events: RegistryEvent[]): Promise<void> {
  const endForDids = async (ending: Ending, causes: RegistryEvent[]): Promise<void> => {
    if (causes[0]) await endLinks(tx, { did: Any(causes.flatMap(({ did }) => did ?? [])) }, ending, causes[0].at);
  };
  await endForDids('registered', events.filter(isRegistration));
  await endForDids(
    'revoked',
    events.filter(({ type }) => type === 'issuer.revoked'),
  );

  for (const { type, ctid, did, data, at } of events) {
    if (type === 'challenge.discarded' && ctid && did) await endLinks(tx, { ctid, did }, 'withdrawn', at);
    if (LOST_RIGHTS.includes(type) && typeof data.personId === 'string') await endOrphans(tx, data.personId, at);
  }
}

function isRegistration({ type, data }: RegistryEvent): boolean {
  return type === 'issuer.registered' || (type === 'issuer.updated' && data.added !== undefined);
}

/** So that a link does not come back to life when its maker is invited again. */
async function endOrphans(tx: EntityManager, makerId: string, at: Date): Promise<void> {
  for (const link of await tx.find(SigningLink, { where: { makerId, ending: IsNull() }, relations: { maker: true } })) {
    if (!(await callerOfLink(tx, link))) await endLinks(tx, { id: link.id }, 'maker_lost_access', at);
  }
}
