import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, Not } from 'typeorm';
import { EventLog } from '../../platform/events/event-log.js';
import { retryTime } from '../../platform/jobs/backoff.js';
import { drain } from '../../platform/jobs/drain.js';
import { LEASE_MS, type Worker } from '../../platform/jobs/worker.js';
import { SecretBox } from '../../platform/settings/secret-box.js';
import { Settings } from '../../platform/settings/settings.js';
import { type Attempt, Delivery, Webhook } from './entities.js';
import { type Message, TEST_TYPE } from './message.js';
import { noteAnswer } from './receiver-health.js';
import { sendMessage } from './send-message.js';

const CONCURRENCY = 8;
const LOGGED_ATTEMPTS = 20;

type Claimed = Pick<Delivery, 'id' | 'body' | 'failures'> & { leasedUntil: Date };

/** Sends what is due. Each webhook is a lane of its own. */
@Injectable()
export class DeliveryWorker implements Worker {
  readonly queue = 'webhooks';

  constructor(
    private readonly dataSource: DataSource,
    private readonly events: EventLog,
    private readonly secretBox: SecretBox,
    private readonly settings: Settings,
  ) {}

  async lanes(): Promise<string[]> {
    const rows = await this.dataSource.query<{ id: string }[]>(
      'SELECT id FROM webhooks w WHERE EXISTS (SELECT FROM webhook_deliveries WHERE webhook_id = w.id AND due_at IS NOT NULL)',
    );
    return rows.map(({ id }) => id);
  }

  depth(): Promise<number> {
    return this.dataSource.manager.countBy(Delivery, { dueAt: Not(IsNull()) });
  }

  async takeTurn(webhookId: string, stopping: AbortSignal): Promise<Date | undefined> {
    const webhook = await this.dataSource.manager.findOneBy(Webhook, { id: webhookId, disabledAt: IsNull() });
    if (!webhook) return undefined;
    const secret = this.secretBox.open(webhook.sealedSecret);
    const receiver = { url: webhook.url, secret, allowPrivateHosts: this.settings.allowPrivateHosts };
    const work = async (delivery: Claimed): Promise<void> => {
      const { retryAfter, ...attempt } = await sendMessage(receiver, delivery.id, delivery.body);
      await noteAnswer(this.dataSource, this.events, webhook, attempt, retryAfter);
      await this.record(delivery, attempt);
    };
    await drain({ concurrency: CONCURRENCY, claim: (limit) => this.claim(webhookId, limit), work }, stopping);

    const [row] = await this.dataSource.query<{ next: Date }[]>(
      `SELECT greatest(due_at, paused_until) AS next
       FROM webhooks, (SELECT min(due_at) AS due_at FROM webhook_deliveries WHERE webhook_id = $1) soonest
       WHERE id = $1 AND disabled_at IS NULL AND due_at IS NOT NULL`,
      [webhookId],
    );
    return row?.next;
  }

  private async claim(webhookId: string, limit: number): Promise<Claimed[]> {
    const [claimed] = await this.dataSource.query<[Claimed[], number]>(
      `UPDATE webhook_deliveries SET due_at = $3 WHERE id = ANY (ARRAY(
         SELECT id FROM webhook_deliveries WHERE webhook_id = $1 AND due_at <= $2
           AND EXISTS (SELECT FROM webhooks WHERE id = $1 AND disabled_at IS NULL AND coalesce(paused_until <= $2, true))
         ORDER BY due_at, serial LIMIT $4 FOR NO KEY UPDATE SKIP LOCKED))
       RETURNING id, body, failures, due_at AS "leasedUntil"`,
      [webhookId, new Date(), new Date(Date.now() + LEASE_MS), limit],
    );
    return claimed;
  }

  /** The attempt is always logged. It settles the delivery only if nobody queued that again in the meantime. */
  private async record(delivery: Claimed, attempt: Attempt): Promise<void> {
    const { status, failures, dueAt } = outcomeOf(delivery, attempt);
    await this.dataSource.query(
      `UPDATE webhook_deliveries SET
         attempts = CASE WHEN jsonb_array_length(attempts) < ${LOGGED_ATTEMPTS} THEN attempts ELSE attempts - 0 END || $3::jsonb,
         status = CASE WHEN due_at = $2 THEN $4 ELSE status END,
         failures = CASE WHEN due_at = $2 THEN $5 ELSE failures END,
         due_at = CASE WHEN due_at = $2 THEN $6 ELSE due_at END
       WHERE id = $1`,
      [delivery.id, delivery.leasedUntil, JSON.stringify([attempt]), status, failures, dueAt],
    );
  }
}

function outcomeOf({ body, failures }: Claimed, attempt: Attempt): Pick<Delivery, 'status' | 'failures' | 'dueAt'> {
  if (!attempt.error) return { status: 'delivered', failures, dueAt: null };
  // Someone is waiting for a test's result.
  const dueAt = (JSON.parse(body) as Message).type === TEST_TYPE ? null : retryTime(failures + 1, new Date());
  return { status: dueAt ? 'waiting' : 'failed', failures: failures + 1, dueAt };
}
