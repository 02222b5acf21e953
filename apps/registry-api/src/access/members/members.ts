import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, MoreThan, Not } from 'typeorm';
import { AccessChanges } from '../callers/access-changes.js';
import { idKey } from '../callers/access.schemas.js';
import { type Caller, requireRole, type Role } from '../callers/caller.js';
import { withdrawDelegatedAccess } from './delegated-access.js';
import { actorOf, personIdOf } from '../callers/person-caller.js';
import { type Page, type PageQuery, readCursor, toPage } from '../../platform/http/page.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { grantRole } from './grant-role.js';
import { type MemberView, toMember } from './members.schemas.js';
import { Membership } from '../callers/membership.entity.js';
import { requireOnboarded } from '../callers/require-onboarded.js';

@Injectable()
export class Members {
  constructor(
    private readonly dataSource: DataSource,
    private readonly changes: AccessChanges,
  ) {}

  async page(caller: Caller, ctid: string, { cursor, limit }: PageQuery): Promise<Page<MemberView>> {
    requireRole(caller, ctid, 'member');
    const db = this.dataSource.manager;
    await requireOnboarded(db, [ctid]);
    const [after] = readCursor(cursor, idKey) ?? [];
    const members = await db.find(Membership, {
      where: { ctid, ...(after && { personId: MoreThan(after) }) },
      relations: { person: true },
      order: { personId: 'ASC' },
      take: limit + 1,
    });
    return toPage(members, limit, ({ personId }) => [personId], toMember);
  }

  setRole(asking: Caller, ctid: string, personId: string, role: Role): Promise<MemberView> {
    return this.changes.commit(asking, async (change, caller) => {
      requireRole(caller, ctid, 'admin');
      const member = await findMember(change.tx, ctid, personId);
      if (role !== 'admin') await checkNotLastAdmin(change.tx, member);
      await grantRole(change, ctid, personId, role);
      await withdrawDelegatedAccess(change, personId);
      return toMember({ ...member, role });
    });
  }

  remove(asking: Caller, ctid: string, personId: string): Promise<void> {
    return this.changes.commit(asking, async (change, caller) => {
      requireRole(caller, ctid, personId === personIdOf(caller) ? 'member' : 'admin');
      const member = await findMember(change.tx, ctid, personId);
      await checkNotLastAdmin(change.tx, member);
      await change.tx.delete(Membership, { ctid, personId });
      change.record({ type: 'member.removed', ctid, data: { personId, person: actorOf(member.person).label } });
      await withdrawDelegatedAccess(change, personId);
    });
  }
}

async function findMember(tx: EntityManager, ctid: string, personId: string): Promise<Membership> {
  const [member] = await tx.find(Membership, { where: { ctid, personId }, relations: { person: true } });
  if (member) return member;
  throw new RegistryError('not_found', `No member of ${ctid} has this id. A new member needs an invitation.`);
}

async function checkNotLastAdmin(tx: EntityManager, { ctid, personId, person, role }: Membership): Promise<void> {
  if (role !== 'admin') return;
  if (await tx.existsBy(Membership, { ctid, role, personId: Not(personId), person: { disabled: false } })) return;
  throw new RegistryError('conflict', `${person.name} is the last admin of ${ctid}. Make someone else an admin first.`);
}
