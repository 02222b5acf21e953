import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { JobQueue } from '../jobs/job-queue.js';
import { ONLY_LANE } from '../jobs/worker.js';
import { SecretBox } from '../settings/secret-box.js';
import { Settings } from '../settings/settings.js';
import { isMailable } from '../text/mail-address.js';
import type { AddressedLetter } from './letter.js';

/** Mail waits in the database until a mail server has taken it. It is sealed there, since some holds secret links. */
@Injectable()
export class MailOutbox {
  constructor(
    private readonly settings: Settings,
    private readonly box: SecretBox,
    private readonly jobs: JobQueue,
  ) {}

  canReach(address: string | null | undefined): address is string {
    return !!this.settings.mail && !!address && isMailable(address);
  }

  /** Sends the letters if and when `tx` commits. */
  async post(tx: EntityManager, letters: AddressedLetter[]): Promise<void> {
    const sealed = letters.filter(({ to }) => this.canReach(to)).map((letter) => this.box.seal(JSON.stringify(letter)));
    if (sealed.length === 0) return;
    await tx.query('INSERT INTO mails (sealed_letter, created_at, due_at) SELECT unnest($1::text[]), $2, $2', [
      sealed,
      new Date(),
    ]);
    await this.jobs.enqueue(tx, [{ queue: 'mail', key: ONLY_LANE }]);
  }

  open(sealed: string): AddressedLetter {
    return JSON.parse(this.box.open(sealed)) as AddressedLetter;
  }
}
