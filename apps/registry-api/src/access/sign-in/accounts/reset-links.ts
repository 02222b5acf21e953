import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Change } from '../../../platform/events/change.js';
import { EventLog } from '../../../platform/events/event-log.js';
import type { Actor } from '../../../platform/events/event.entity.js';
import { MailOutbox } from '../../../platform/mail/mail-outbox.js';
import { Settings } from '../../../platform/settings/settings.js';
import { AccessChanges } from '../../callers/access-changes.js';
import type { Caller } from '../../callers/caller.js';
import { actorOf, personIdOf, requireOperator } from '../../callers/person-caller.js';
import { hasConfirmedAddress, type Person } from '../../callers/person.entity.js';
import { hashOf, newSecretToken } from '../../callers/secret-token.js';
import { RESET_PATH } from '../realm/realm.js';
import { resetLetter } from './account-letters.js';
import { Account } from './account.entity.js';
import { Accounts } from './accounts.js';
import { lockPerson } from './address-confirmations.js';
import { mailsTo, resetRequests } from './allowances.js';
import type { ResetLink } from './sign-in.schemas.js';
import { Throttle, waitFor } from './throttle.js';

const LIFE_MS = 24 * 60 * 60 * 1000;
/** Far longer than the work takes, so that the time of the answer does not tell whether there was any. */
const ANSWER_MS = 500;
const STRANGER: Actor = { kind: 'system', id: 'forgotten-password', label: 'The form for a forgotten password' };

/** Links that set a password. A new one voids the one before; the old password works until the link is used. */
@Injectable()
export class ResetLinks {
  constructor(
    private readonly settings: Settings,
    private readonly log: EventLog,
    private readonly changes: AccessChanges,
    private readonly accounts: Accounts,
    private readonly throttle: Throttle,
    private readonly outbox: MailOutbox,
  ) {}

  async makeFor(asking: Caller, personId: string): Promise<ResetLink> {
    const { person } = await this.accounts.of(personId);
    return this.changes.commit(asking, (change, caller) => {
      requireOperator(caller);
      return this.make(change, person, personIdOf(caller));
    });
  }

  /** Ends the same way whether or not the address has an account. */
  async mailTo(email: string, networkAddress: string): Promise<void> {
    await this.throttle.spend(resetRequests(networkAddress));
    await Promise.all([this.mailIfConfirmed(email), sleep(ANSWER_MS)]);
  }

  private async mailIfConfirmed(email: string): Promise<void> {
    const account = this.outbox.canReach(email) && (await this.accounts.find({ email }));
    if (!account) return;
    await this.log.commit(STRANGER, async (change) => {
      const person = await lockPerson(change, account.personId);
      if (person.email !== email || !hasConfirmedAddress(person) || person.disabled) return;
      if (await waitFor(change.tx, mailsTo(email, 'reset'))) return;
      const { link } = await this.make(change, person, null);
      await this.outbox.post(change.tx, [{ to: email, ...resetLetter(link) }]);
    });
  }

  private async make(change: Change, person: Person, resetMakerId: string | null): Promise<ResetLink> {
    const token = newSecretToken();
    const personId = person.id;
    const resetExpiresAt = new Date(+change.now + LIFE_MS);
    await change.tx.update(Account, { personId }, { resetTokenHash: hashOf(token), resetMakerId, resetExpiresAt });
    change.record({ type: 'person.reset_link_made', data: { personId, person: actorOf(person).label } });
    return { link: `${this.settings.publicUrl}${RESET_PATH}?token=${token}`, expiresAt: resetExpiresAt.toISOString() };
  }
}
