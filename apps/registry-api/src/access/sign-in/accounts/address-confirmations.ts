import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import type { Change } from '../../../platform/events/change.js';
import { EventLog } from '../../../platform/events/event-log.js';
import { MailOutbox } from '../../../platform/mail/mail-outbox.js';
import { RegistryError } from '../../../platform/problems/registry-error.js';
import { Settings } from '../../../platform/settings/settings.js';
import type { Caller } from '../../callers/caller.js';
import { hasConfirmedAddress, NO_CONFIRMATION_LINK, Person } from '../../callers/person.entity.js';
import { hashOf, newSecretToken } from '../../callers/secret-token.js';
import { confirmationLetter } from './account-letters.js';
import { mailsTo } from './allowances.js';
import { spend, waitFor } from './throttle.js';

const LIFE_MS = 3 * 24 * 60 * 60 * 1000;

/** Whether a person reads the mail at their address. A new link voids the one before. */
@Injectable()
export class AddressConfirmations {
  constructor(
    private readonly settings: Settings,
    private readonly log: EventLog,
    private readonly outbox: MailOutbox,
  ) {}

  /** For an address that was just given. Over the limit no link is sent, and the person can ask for one later. */
  async offer(change: Change, personId: string, email: string): Promise<void> {
    if (!this.outbox.canReach(email) || (await waitFor(change.tx, mailsTo(email, 'confirmation')))) return;
    await this.send(change, personId, email);
  }

  /** Says whether a mail is on its way. */
  ask(caller: Caller): Promise<boolean> {
    return this.log.commit(caller, async (change) => {
      const person = await lockPerson(change, caller.id);
      if (hasConfirmedAddress(person) || !this.outbox.canReach(person.email)) return false;
      await spend(change.tx, mailsTo(person.email, 'confirmation'));
      await this.send(change, person.id, person.email);
      return true;
    });
  }

  /**
   * Takes both the link and the account. Otherwise an impostor could sign up with a registrar's address, and the
   * registrar, or their mail scanner, would confirm it by opening the link.
   */
  confirm(caller: Caller, token: string): Promise<void> {
    return this.log.commit(caller, async (change) => {
      const { id, email } = await lockPerson(change, caller.id);
      const open = { id, confirmationHash: hashOf(`${token} ${email}`), confirmationExpiresAt: MoreThan(change.now) };
      const { affected } = await change.tx.update(Person, open, { confirmedEmail: email, ...NO_CONFIRMATION_LINK });
      if (!affected) {
        throw new RegistryError(
          'link_invalid',
          'Only the newest link works, once, within three days, and for the account that it was sent for. Get a new one on the Account page.',
        );
      }
      change.record({ type: 'person.address_confirmed', data: { personId: id } });
    });
  }

  /** The hash covers the address, so that the link confirms no other, however the address is changed. */
  private async send({ tx, now }: Change, id: string, email: string): Promise<void> {
    const token = newSecretToken();
    const link = { confirmationHash: hashOf(`${token} ${email}`), confirmationExpiresAt: new Date(+now + LIFE_MS) };
    await tx.update(Person, { id }, link);
    await this.outbox.post(tx, [
      { to: email, ...confirmationLetter(`${this.settings.publicUrl}/confirm-address#${token}`) },
    ]);
  }
}

export function lockPerson({ tx }: Change, id: string): Promise<Person> {
  return tx.findOneOrFail(Person, { where: { id }, lock: { mode: 'for_no_key_update' } });
}
