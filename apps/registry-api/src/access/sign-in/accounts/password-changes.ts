import { Injectable } from '@nestjs/common';
import type { FindOptionsWhere } from 'typeorm';
import type { Caller } from '../../callers/caller.js';
import { actorOf } from '../../callers/person-caller.js';
import { hashOf } from '../../callers/secret-token.js';
import { EventLog } from '../../../platform/events/event-log.js';
import type { EventType } from '../../../platform/events/event.entity.js';
import { RegistryError } from '../../../platform/problems/registry-error.js';
import type { PasswordChange } from './sign-in.schemas.js';
import { endSignIns } from '../realm/sign-ins.js';
import { Account, NO_RESET } from './account.entity.js';
import { Accounts } from './accounts.js';
import { passwordChanges } from './allowances.js';
import { hashPassword, isPassword, stampOf } from './password.js';
import { Throttle } from './throttle.js';

const spentLink = (): RegistryError =>
  new RegistryError(
    'link_invalid',
    'A link to reset a password works once, within a day. Get a new one from the sign-in page, or ask an operator.',
  );
export const wrongPassword = (): RegistryError =>
  new RegistryError('wrong_password', 'That is not your present password. Type it again.', {
    field: 'currentPassword',
  });

@Injectable()
export class PasswordChanges {
  constructor(
    private readonly log: EventLog,
    private readonly accounts: Accounts,
    private readonly throttle: Throttle,
  ) {}

  /** Ends every sign-in but the one that asks. */
  async change(caller: Caller, { currentPassword, newPassword }: PasswordChange, grantId?: string): Promise<void> {
    const account = await this.check(caller.id, currentPassword);
    const unchanged = { passwordHash: account.passwordHash };
    if (!(await this.set(account, unchanged, newPassword, 'person.password_changed', grantId))) throw wrongPassword();
  }

  /** For a person who is signed in, before a change that a borrowed browser must not be enough for. */
  async check(personId: string, password: string): Promise<Account> {
    const account = await this.accounts.of(personId);
    const allowances = passwordChanges(personId);
    await this.throttle.spend(allowances);
    if (!(await isPassword(password, account.passwordHash))) throw wrongPassword();
    await this.throttle.refund(allowances);
    return account;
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
}
