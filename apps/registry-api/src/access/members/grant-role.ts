import type { Role } from '../callers/caller.js';
import { Person } from '../callers/person.entity.js';
import { actorOf } from '../callers/person-caller.js';
import type { Change } from '../../platform/events/change.js';
import { Membership } from '../callers/membership.entity.js';

/** Gives a person this role, in place of any other that they hold in the organization. */
export async function grantRole(change: Change, ctid: string, personId: string, role: Role): Promise<void> {
  const { tx } = change;
  const held = await tx.findOneBy(Membership, { ctid, personId });
  if (held?.role === role) return;
  if (held) await tx.update(Membership, { ctid, personId }, { role });
  else await change.insert(Membership, [{ ctid, personId, role, since: change.now }]);
  const person = actorOf(await tx.findOneByOrFail(Person, { id: personId })).label;
  change.record({ type: held ? 'member.role_changed' : 'member.added', ctid, data: { personId, person, role } });
}
