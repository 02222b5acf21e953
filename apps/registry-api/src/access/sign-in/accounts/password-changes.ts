import { Injectable } from '@nestjs/common';
import type { FindOptionsWhere } from 'typeorm';
import { AccessChanges } from '../../callers/access-changes.js';
import type { Caller } from '../../callers/caller.js';
import { actorOf, personIdOf, requireOperator } from '../../callers/person-caller.js';
import { hashOf, newSecretToken } from '../../callers/secret-token.js';
import { EventLog } from '../../../platform/events/event-log.js';
import type { EventType } from '../../../platform/events/event.entity.js';
import { RegistryError } from '../../../platform/problems/registry-error.js';
import { Settings } from '../../../platform/settings/settings.js';
import { RESET_PATH } from '../realm/realm.js';
import type { PasswordChange, ResetLink } from './sign-in.schemas.js';
import { endSignIns } from '../realm/sign-ins.js';
import { Account, NO_RESET } from './account.entity.js';
import { Accounts } from './accounts.js';
import { passwordChanges } from './allowances.js';
import { hashPassword, isPassword, stampOf } from './password.js';
import { Throttle } from './throttle.js';

const RESET_LIFE_MS = 24 * 60 * 60 * 1000;

const spentLink = (): RegistryError =>
  new RegistryError(
    'link_invalid',
    'A link to reset a password works once, within a day. Ask an operator for a new one.',
  );
const wrongPassword = (): RegistryError =>
  new RegistryError('wrong_password', 'That is not your present password. Type it again.', {
    field: 'currentPassword',
  });

@Injectable()
export class PasswordChanges {
  constructor(
    private readonly settings: Settings,
    private readonly log: EventLog,
    private readonly changes: AccessChanges,
    private readonly accounts: Accounts,
    private readonly throttle: Throttle,
  ) {}

  /** Ends every sign-in but the one that asks. */
  async change(caller: Caller, { currentPassword, newPassword }: PasswordChange, grantId?: string): Promise<void> {
    const account = await this.accountOf(caller.id);
    const allowances = passwordChanges(caller.id);
    await this.throttle.spend(allowances);
    if (!(await isPassword(currentPassword, account.passwordHash))) throw wrongPassword();
    await this.throttle.refund(allowances);
    const unchanged = { passwordHash: account.passwordHash };
    if (!(await this.set(account, unchanged, newPassword, 'person.password_changed', grantId))) throw wrongPassword();
  }

  /** A new link voids the one before. The old password works until the link is used. */
  async makeResetLink(asking: Caller, personId: string): Promise<ResetLink> {
    const { person } = await this.accountOf(personId);
    return this.changes.commit(asking, async (change, caller) => {
      requireOperator(caller);
      const token = newSecretToken();
      const resetExpiresAt = new Date(+change.now + RESET_LIFE_MS);
      const reset = { resetTokenHash: hashOf(token), resetMakerId: personIdOf(caller), resetExpiresAt };
      await change.tx.update(Account, { personId }, reset);
      change.record({ type: 'person.reset_link_made', data: { personId, person: actorOf(person).label } });
      const link = `${this.settings.publicUrl}${RESET_PATH}?token=${token}`;
      return { link, expiresAt: resetExpiresAt.toISOString() };
    });
  }

  async accountToReset(token: string): Promise<Account> {
    const account = await this.accounts.find({ resetTokenHash: hashOf(token) });
    if (!account?.resetExpiresAt || account.resetExpiresAt <= new Date()) throw spentLink();
    return account;
  }

  /** Resolves to the new password's stamp. */
  async reset(token: string, password: string): Promise<string> {
    const account = await this.accountToReset(token);
    const stamp = await this.set(account, { resetTokenHash: hashOf(token) }, password, 'person.password_reset');
    if (!stamp) throw spentLink();
    return stamp;
  }

  /** Gives the new stamp; nothing when a concurrent change came first, so that `condition` no longer holds. */
  private async set(
    { personId, person }: Account,
    condition: FindOptionsWhere<Account>,
    password: string,
    type: EventType,
    keptGrantId?: string,
  ): Promise<string | undefined> {
    const passwordHash = await hashPassword(password);
    return this.log.commit(actorOf(person), async (change) => {
      const values = { passwordHash, passwordSetAt: change.now, ...NO_RESET };
      const { affected } = await change.tx.update(Account, { personId, ...condition }, values);
      if (!affected) return undefined;
      await endSignIns(change.tx, personId, keptGrantId);
      change.record({ type, data: { personId } });
      return stampOf(passwordHash);
    });
  }

  private async accountOf(personId: string): Promise<Account> {
    const { oidc } = this.settings;
    if (oidc)
      throw new RegistryError('conflict', `Passwords are kept by the sign-in provider. Change it at ${oidc.issuer}.`);
    const account = await this.accounts.find({ personId });
    if (account) return account;
    throw new RegistryError('not_found', 'No person with a password has this id. GET /api/v1/people lists people.');
  }
}
