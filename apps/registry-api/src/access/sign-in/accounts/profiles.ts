import { Injectable } from '@nestjs/common';
import { QueryFailedError } from 'typeorm';
import type { Change } from '../../../platform/events/change.js';
import { EventLog } from '../../../platform/events/event-log.js';
import { MailOutbox } from '../../../platform/mail/mail-outbox.js';
import { RegistryError } from '../../../platform/problems/registry-error.js';
import { Settings } from '../../../platform/settings/settings.js';
import type { Caller } from '../../callers/caller.js';
import { actorOf } from '../../callers/person-caller.js';
import { hasConfirmedAddress, NO_CONFIRMATION_LINK, Person } from '../../callers/person.entity.js';
import { addressChangedLetter } from './account-letters.js';
import { Account, NO_RESET } from './account.entity.js';
import { AddressConfirmations, lockPerson } from './address-confirmations.js';
import { addressChanges, mailsTo } from './allowances.js';
import { PasswordChanges, wrongPassword } from './password-changes.js';
import type { ProfileChange } from './sign-in.schemas.js';
import { spend, waitFor } from './throttle.js';

const UNIQUE_VIOLATION = '23505';

/** What people change about themselves. */
@Injectable()
export class Profiles {
  constructor(
    private readonly settings: Settings,
    private readonly log: EventLog,
    private readonly outbox: MailOutbox,
    private readonly passwords: PasswordChanges,
    private readonly confirmations: AddressConfirmations,
  ) {}

  async change(caller: Caller, { name, email, currentPassword, notices }: ProfileChange): Promise<void> {
    const { oidc } = this.settings;
    if (oidc && (name ?? email)) {
      throw new RegistryError(
        'conflict',
        `The sign-in provider keeps names and addresses. Change it at ${oidc.issuer}.`,
      );
    }
    if (email && !currentPassword) {
      throw new RegistryError('invalid_request', 'Changing the address takes your password. Give it too.', {
        field: 'currentPassword',
      });
    }
    const account = email ? await this.passwords.check(caller.id, currentPassword ?? '') : undefined;

    await this.log.commit(caller, async (change) => {
      const before = await lockPerson(change, caller.id);
      const after = { name: name ?? before.name, email: email ?? before.email, notices: notices ?? before.notices };
      await change.tx.update(Person, { id: caller.id }, after);
      if (account && email && email !== before.email) await this.moveAddress(change, before, account, email);
      if (after.name === before.name && after.email === before.email) return;
      change.record({ type: 'person.renamed', data: { personId: caller.id, was: actorOf(before).label } });
    });
  }

  private async moveAddress(change: Change, before: Person, account: Account, email: string): Promise<void> {
    const { tx } = change;
    const { personId, passwordHash } = account;
    await spend(tx, addressChanges(personId));
    const { affected } = await tx
      .update(Account, { personId, passwordHash }, { email, ...NO_RESET })
      .catch(refuseTaken);
    if (!affected) throw wrongPassword();
    await tx.update(Person, { id: personId }, { confirmedEmail: null, ...NO_CONFIRMATION_LINK });

    // No limit keeps the warning from a confirmed address, or a thief would use the limit up first.
    const confirmed = hasConfirmedAddress(before);
    if (this.outbox.canReach(before.email) && (confirmed || !(await waitFor(tx, mailsTo(before.email, 'change'))))) {
      await this.outbox.post(tx, [{ to: before.email, ...addressChangedLetter(confirmed ? email : undefined) }]);
    }
    await this.confirmations.offer(change, personId, email);
  }
}

function refuseTaken(error: unknown): never {
  if (!(error instanceof QueryFailedError && 'code' in error && error.code === UNIQUE_VIOLATION)) throw error;
  throw new RegistryError('conflict', 'Another account has this e-mail address. Use another.', { field: 'email' });
}
