import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { v4 as randomId } from 'uuid';
import { Person } from '../../callers/person.entity.js';
import { actorOf } from '../../callers/person-caller.js';
import { EventLog } from '../../../platform/events/event-log.js';
import { isStorable } from '../../../platform/http/input.js';
import { RegistryError } from '../../../platform/problems/registry-error.js';
import { BUILT_IN } from '../realm/identity-provider.js';
import type { SignUp } from './account-fields.js';
import { Account } from './account.entity.js';
import { passwordGuesses, signUps } from './allowances.js';
import { hashPassword, isPassword, stampOf } from './password.js';
import { Throttle } from './throttle.js';
import { Settings } from '../../../platform/settings/settings.js';
import { AddressConfirmations } from './address-confirmations.js';

export interface Login {
  personId: string;
  passwordStamp: string;
}

/** The built-in provider's accounts. Having one grants nothing. */
@Injectable()
export class Accounts {
  constructor(
    private readonly dataSource: DataSource,
    private readonly log: EventLog,
    private readonly throttle: Throttle,
    private readonly settings: Settings,
    private readonly confirmations: AddressConfirmations,
  ) {}

  async signUp({ name, email, password }: SignUp, address: string): Promise<Login> {
    await this.throttle.spend(signUps(address));
    const passwordHash = await hashPassword(password);
    const id = randomId();
    const now = new Date();
    const person = {
      id,
      issuer: BUILT_IN,
      subject: id,
      name,
      email,
      operator: false,
      disabled: false,
      createdAt: now,
      profileAt: now,
    };
    await this.log.commit(actorOf(person), async (change) => {
      await change.insert(Person, [person]);
      const account = { personId: id, email, passwordHash, passwordSetAt: now };
      const inserted = await change.insert(Account, [account], 'ON CONFLICT DO NOTHING RETURNING person_id');
      if (inserted.length === 0) {
        throw new RegistryError(
          'conflict',
          `This e-mail address has an account already. Sign in, or ${this.settings.mail ? 'set a new password there. If the account is not yours, tell an operator' : 'ask an operator for a link to reset its password'}.`,
          { field: 'email' },
        );
      }
      change.record({ type: 'person.created', data: { personId: id } });
      await this.confirmations.offer(change, id, email);
    });
    return { personId: id, passwordStamp: stampOf(passwordHash) };
  }

  /** `browserMark` is what an earlier sign-in left in this browser; it starts with the stamp of that password. */
  async signIn(email: string, password: string, address: string, browserMark?: string): Promise<Login> {
    const account = isStorable(email) ? await this.find({ email }) : undefined;
    const known = account && browserMark?.startsWith(stampOf(account.passwordHash));
    const allowances = passwordGuesses(email, address, known ? browserMark : undefined);
    await this.throttle.spend(allowances);
    if (!(await isPassword(password, account?.passwordHash)) || !account) {
      throw new RegistryError(
        'wrong_password',
        'The e-mail address or the password is wrong. Check both and try again.',
      );
    }
    await this.throttle.refund(allowances);
    if (account.person.disabled) throw new RegistryError('forbidden', 'This account is disabled. Ask an operator why.');
    return { personId: account.personId, passwordStamp: stampOf(account.passwordHash) };
  }

  /** Waits for a change of password that is under way. */
  async passwordStampOf(personId: string): Promise<string | undefined> {
    const [row] = await this.dataSource.query<{ password_hash: string }[]>(
      'SELECT password_hash FROM accounts WHERE person_id = $1 FOR SHARE',
      [personId],
    );
    return row && stampOf(row.password_hash);
  }

  async of(personId: string): Promise<Account> {
    const { oidc } = this.settings;
    if (oidc)
      throw new RegistryError('conflict', `Passwords are kept by the sign-in provider. Change it at ${oidc.issuer}.`);
    const account = await this.find({ personId });
    if (account) return account;
    throw new RegistryError('not_found', 'No person with a password has this id. GET /api/v1/people lists people.');
  }

  async find(
    where: { email: string } | { personId: string } | { resetTokenHash: string },
  ): Promise<Account | undefined> {
    const [account] = await this.dataSource.manager.find(Account, { where, relations: { person: true } });
    return account;
  }
}
