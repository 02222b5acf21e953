import type { EntityManager } from 'typeorm';
import type { Actor } from '../../platform/events/event.entity.js';
import { Membership } from './membership.entity.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import type { Caller } from './caller.js';
import type { Person } from './person.entity.js';

export function actorOf({ id, name, email }: Person): Actor {
  return { kind: 'person', id, label: email && email !== name ? `${name} <${email}>` : name };
}

/** Roles are read each time and never put in a token, so that losing one takes effect at once. */
export async function callerFor(db: EntityManager, person: Person): Promise<Caller> {
  if (person.disabled) throw new RegistryError('not_signed_in', 'This account is disabled. Ask an operator why.');
  const memberships = await db.findBy(Membership, { personId: person.id });
  return {
    ...actorOf(person),
    operator: person.operator,
    roles: new Map(memberships.map(({ ctid, role }) => [ctid, role])),
  };
}

export function requirePerson(caller: Caller, action: string): void {
  if (caller.kind === 'person') return;
  const held = caller.kind === 'api-token' ? 'An API token' : 'The admin token';
  throw new RegistryError(
    'forbidden',
    `${held} cannot ${action}. Sign in as a person, in the portal or by "ce login".`,
  );
}

export function requireOperator(caller: Caller): void {
  if (!caller.operator) throw new RegistryError('forbidden', 'Only an operator of this registry may do this. Ask one.');
}

export function personIdOf({ kind, id }: Caller): string | null {
  return kind === 'person' ? id : null;
}
