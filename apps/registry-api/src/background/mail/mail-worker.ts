import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { retryTime } from '../../platform/jobs/backoff.js';
import { drain } from '../../platform/jobs/drain.js';
import { pause } from '../../platform/jobs/pause.js';
import { ONLY_LANE, type Worker } from '../../platform/jobs/worker.js';
import { MailOutbox } from '../../platform/mail/mail-outbox.js';
import { log } from '../../platform/operations/log.js';
import { Settings } from '../../platform/settings/settings.js';
import { sendMail } from './smtp.js';

const CONCURRENCY = 2;
/** Longer than a conversation with a slow mail server. */
const LEASE_MS = 120_000;
/** From this many failures on the wait stays at 5 minutes. Mail is never given up for an outage. */
const LAST_BACKOFF_STEP = 6;
const PAUSE_AFTER_FAILURE_MS = 250;

interface Claimed {
  id: string;
  sealed: string;
  failures: number;
}

/** Hands the outbox to the mail server. A sent mail is deleted; one whose recipient is refused stays, for operators. */
@Injectable()
export class MailWorker implements Worker {
  readonly queue = 'mail';

  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly outbox: MailOutbox,
  ) {}

  lanes(): Promise<string[]> {
    return Promise.resolve(this.settings.mail ? [ONLY_LANE] : []);
  }

  async depth(): Promise<number> {
    const [{ count }] = await this.dataSource.query<[{ count: number }]>('SELECT count(due_at)::int FROM mails');
    return count;
  }

  async takeTurn(_key: string, stopping: AbortSignal): Promise<Date | undefined> {
    if (!this.settings.mail) return undefined;
    const work = (mail: Claimed): Promise<void> => this.send(mail, stopping);
    await drain({ concurrency: CONCURRENCY, claim: (limit) => this.claim(limit), work }, stopping);
    const [{ next }] = await this.dataSource.query<[{ next: Date | null }]>('SELECT min(due_at) AS next FROM mails');
    return next ?? undefined;
  }

  private async claim(limit: number): Promise<Claimed[]> {
    const [claimed] = await this.dataSource.query<[Claimed[], number]>(
      `UPDATE mails SET due_at = $2 WHERE id = ANY (ARRAY(
         SELECT id FROM mails WHERE due_at <= $1 ORDER BY due_at LIMIT $3 FOR NO KEY UPDATE SKIP LOCKED))
       RETURNING id, sealed_letter AS sealed, failures`,
      [new Date(), new Date(Date.now() + LEASE_MS), limit],
    );
    return claimed;
  }

  private async send({ id, sealed, failures }: Claimed, stopping: AbortSignal): Promise<void> {
    const failure = await sendMail(this.settings, { id, ...this.outbox.open(sealed) });
    if (!failure) return void (await this.dataSource.query('DELETE FROM mails WHERE id = $1', [id]));
    if (failures === 0) log.warn({ cause: failure.message }, 'a mail could not be sent');
    const dueAt = failure.final ? null : retryTime(Math.min(failures + 1, LAST_BACKOFF_STEP), new Date());
    await this.dataSource.query(
      'UPDATE mails SET failures = failures + 1, last_error = $2, due_at = $3 WHERE id = $1',
      [id, failure.message, dueAt],
    );
    await pause(PAUSE_AFTER_FAILURE_MS, stopping);
  }
}
