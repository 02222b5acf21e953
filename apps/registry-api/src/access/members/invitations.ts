import { Injectable } from '@nestjs/common';
import { DataSource, LessThan, LessThanOrEqual, MoreThan } from 'typeorm';
import { v7 as timeOrderedId } from 'uuid';
import { AccessChanges } from '../callers/access-changes.js';
import { idKey } from '../callers/access.schemas.js';
import { type Caller, requireRole } from '../callers/caller.js';
import { invitationLink } from '../callers/invitation-link.js';
import { KnownOrganization } from '../callers/known-organization.entity.js';
import { personIdOf, requirePerson } from '../callers/person-caller.js';
import { hashOf, newSecretToken } from '../callers/secret-token.js';
import { type Page, type PageQuery, readCursor, toPage } from '../../platform/http/page.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Settings } from '../../platform/settings/settings.js';
import { FirstOperator } from '../sign-in/first-operator.js';
import { grantRole } from './grant-role.js';
import { Invitation } from './invitation.entity.js';
import {
  type Acceptance,
  type InvitationBody,
  type InvitationView,
  type NewInvitation,
  toInvitation,
} from './members.schemas.js';
import { requireOnboarded } from '../callers/require-onboarded.js';
import { MailOutbox } from '../../platform/mail/mail-outbox.js';
import { invitationMails, mailsTo } from '../sign-in/accounts/allowances.js';
import { spend } from '../sign-in/accounts/throttle.js';
import { invitationLetter } from './invitation-letter.js';

const LIFE_MS = 7 * 24 * 60 * 60 * 1000;

@Injectable()
export class Invitations {
  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly changes: AccessChanges,
    private readonly firstOperator: FirstOperator,
    private readonly outbox: MailOutbox,
  ) {}

  create(asking: Caller, ctid: string, { role = 'member', label, email }: InvitationBody): Promise<NewInvitation> {
    return this.changes.commit(asking, async (change, caller) => {
      requireRole(caller, ctid, 'admin');
      const { tx, now } = change;
      await requireOnboarded(tx, [ctid]);
      await tx.delete(Invitation, { ctid, expiresAt: LessThanOrEqual(now) });
      const token = newSecretToken();
      const invitation: Invitation = {
        id: timeOrderedId(),
        tokenHash: hashOf(token),
        ctid,
        role,
        label: label ?? email ?? null,
        makerId: personIdOf(caller),
        createdAt: now,
        expiresAt: new Date(+now + LIFE_MS),
      };
      await tx.insert(Invitation, invitation);
      change.record({ type: 'invitation.created', ctid, data: { invitationId: invitation.id, role } });
      const link = invitationLink(this.settings.publicUrl, token);
      const mailed = this.outbox.canReach(email);
      if (mailed) {
        await spend(tx, [...invitationMails(caller.id), ...mailsTo(email, 'invitation')]);
        const { name } = await tx.findOneByOrFail(KnownOrganization, { ctid });
        await this.outbox.post(tx, [{ to: email, ...invitationLetter(name, role, link) }]);
      }
      return { ...toInvitation(invitation), link, ...(email && { mailed }) };
    });
  }

  async page(caller: Caller, ctid: string, { cursor, limit }: PageQuery): Promise<Page<InvitationView>> {
    requireRole(caller, ctid, 'admin');
    await requireOnboarded(this.dataSource.manager, [ctid]);
    const [before] = readCursor(cursor, idKey) ?? [];
    const invitations = await this.dataSource.manager.find(Invitation, {
      where: { ctid, expiresAt: MoreThan(new Date()), ...(before && { id: LessThan(before) }) },
      order: { id: 'DESC' },
      take: limit + 1,
    });
    return toPage(invitations, limit, ({ id }) => [id], toInvitation);
  }

  withdraw(asking: Caller, ctid: string, id: string): Promise<void> {
    return this.changes.commit(asking, async (change, caller) => {
      requireRole(caller, ctid, 'admin');
      const { affected } = await change.tx.delete(Invitation, { id, ctid });
      if (!affected) throw new RegistryError('not_found', 'No open invitation has this id. It may be used already.');
      change.record({ type: 'invitation.withdrawn', ctid, data: { invitationId: id } });
    });
  }

  accept(asking: Caller, token: string): Promise<Acceptance> {
    requirePerson(asking, 'accept an invitation');
    return this.changes.commit(asking, async (change, caller) => {
      if (await this.firstOperator.claim(change, caller, token)) return { role: 'operator' };

      const { tx } = change;
      const invitation = await tx.findOneBy(Invitation, { tokenHash: hashOf(token), expiresAt: MoreThan(change.now) });
      if (!invitation) {
        throw new RegistryError(
          'link_invalid',
          'An invitation works once, within 7 days. Ask its sender for a new one.',
        );
      }
      const { id, ctid, role } = invitation;
      const { name } = await tx.findOneByOrFail(KnownOrganization, { ctid });
      const held = caller.roles.get(ctid);
      if (held === 'admin' || held === role) {
        throw new RegistryError('conflict', `You already belong to ${name}. The link still works for someone else.`);
      }
      await tx.delete(Invitation, { id });
      change.record({ type: 'invitation.accepted', ctid, data: { invitationId: id } });
      await grantRole(change, ctid, caller.id, role);
      return { role, ctid, name };
    });
  }
}
