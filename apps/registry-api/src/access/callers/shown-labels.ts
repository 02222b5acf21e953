import { Any, type EntityManager } from 'typeorm';
import type { Caller } from './caller.js';
import { Membership } from './membership.entity.js';

/**
 * A person's label holds their e-mail address. Within an organization that is shown for its own members only, and never
 * for an operator.
 */
export async function labelsShownTo(
  db: EntityManager,
  caller: Caller,
  people: { id: string; ctid: string | null }[],
): Promise<(person: { id: string; ctid: string | null; label: string }) => string> {
  if (caller.operator) return ({ label }) => label;
  const members = await db.findBy(Membership, {
    personId: Any(people.map(({ id }) => id)),
    person: { operator: false },
  });
  return ({ id, ctid, label }) => {
    if (id === caller.id || members.some((member) => member.personId === id && member.ctid === ctid)) return label;
    const name = label.replace(/ <[^<]*>$/, '');
    return name.includes('@') ? 'Someone outside this organization' : name;
  };
}
