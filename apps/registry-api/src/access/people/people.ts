import { Injectable } from '@nestjs/common';
import { Any, DataSource, type EntityManager, Not } from 'typeorm';
import { z } from 'zod';
import { type Page, readCursor, toPage } from '../../platform/http/page.js';
import { KnownOrganization } from '../callers/known-organization.entity.js';
import { Membership } from '../callers/membership.entity.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Settings } from '../../platform/settings/settings.js';
import { dropFirstOperatorLink } from '../sign-in/first-operator.js';
import { peopleIssuer } from '../sign-in/realm/identity-provider.js';
import { endSignIns } from '../sign-in/realm/sign-ins.js';
import { AccessChanges } from '../callers/access-changes.js';
import type { Caller } from '../callers/caller.js';
import { withdrawDelegatedAccess } from '../members/delegated-access.js';
import { actorOf, requireOperator } from '../callers/person-caller.js';
import type { Me, PeopleQuery, PersonChange, PersonView } from './people.schemas.js';
import { hasConfirmedAddress, Person } from '../callers/person.entity.js';

@Injectable()
export class People {
  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly changes: AccessChanges,
  ) {}

  async describe({ kind, id, label, operator, roles }: Caller): Promise<Me> {
    const db = this.dataSource.manager;
    const person = kind === 'person' ? await db.findOneBy(Person, { id }) : null;
    const organizations = await db.find(KnownOrganization, {
      where: { ctid: Any([...roles.keys()]) },
      order: { name: 'ASC' },
    });
    return {
      kind: kind as Me['kind'],
      id,
      name: person?.name ?? label,
      email: person?.email ?? undefined,
      emailConfirmed: person ? hasConfirmedAddress(person) : undefined,
      notices: person?.notices,
      operator,
      organizations: organizations.map(({ ctid, name }) => ({ ctid, name, role: roles.get(ctid) ?? 'member' })),
    };
  }

  /** By name. People of a provider that is no longer in use cannot sign in, but may still hold roles and tokens. */
  async page({ q, cursor, limit }: PeopleQuery): Promise<Page<PersonView>> {
    const db = this.dataSource.manager;
    const query = db.createQueryBuilder(Person, 'person').orderBy('lower(name)').addOrderBy('id');
    if (q) query.andWhere(`strpos(lower(concat_ws(' ', name, email)), lower(:q)) > 0`, { q });
    const [name, id] = readCursor(cursor, z.tuple([z.string(), z.guid()])) ?? [];
    if (id) query.andWhere('(lower(name), id) > (lower(:name), :id)', { name, id });
    const people = await query.limit(limit + 1).getMany();
    return toPage(people, limit, (person) => [person.name, person.id], await viewerOf(db, people));
  }

  update(asking: Caller, id: string, wanted: PersonChange): Promise<PersonView> {
    return this.changes.commit(asking, async (change, caller) => {
      requireOperator(caller);
      const { tx } = change;
      const before = await tx.findOneBy(Person, { id });
      if (!before) throw new RegistryError('not_found', 'No person has this id. GET /api/v1/people lists them.');
      const { operator = before.operator, disabled = before.disabled } = wanted;

      if (operator && !disabled) await dropFirstOperatorLink(tx, before.issuer);
      else await this.checkNotLastOperator(tx, before);
      await tx.update(Person, { id }, { operator, disabled });

      const data = { personId: id, person: actorOf(before).label };
      if (operator !== before.operator) change.record({ type: operator ? 'person.promoted' : 'person.demoted', data });
      if (disabled !== before.disabled) change.record({ type: disabled ? 'person.disabled' : 'person.enabled', data });
      if (disabled) await endSignIns(tx, id);
      await withdrawDelegatedAccess(change, id);
      return (await viewerOf(tx, [before]))({ ...before, operator, disabled });
    });
  }

  private async checkNotLastOperator(tx: EntityManager, person: Person): Promise<void> {
    const working = { issuer: peopleIssuer(this.settings), operator: true, disabled: false };
    if (!(await tx.existsBy(Person, { ...working, id: person.id }))) return;
    if (await tx.existsBy(Person, { ...working, id: Not(person.id) })) return;
    throw new RegistryError('conflict', `${person.name} is the last operator. Make someone else an operator first.`);
  }
}

async function viewerOf(db: EntityManager, people: Person[]): Promise<(person: Person) => PersonView> {
  const memberships = await db.find(Membership, {
    where: { personId: Any(people.map(({ id }) => id)) },
    relations: { organization: true },
    order: { organization: { name: 'ASC' } },
  });
  return (person) => ({
    id: person.id,
    name: person.name,
    email: person.email ?? undefined,
    emailConfirmed: hasConfirmedAddress(person),
    operator: person.operator,
    disabled: person.disabled,
    createdAt: person.createdAt.toISOString(),
    organizations: memberships
      .filter(({ personId }) => personId === person.id)
      .map(({ ctid, organization, role }) => ({ ctid, name: organization.name, role })),
  });
}
