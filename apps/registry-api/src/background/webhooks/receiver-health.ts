import { type DataSource, IsNull, LessThan, Not } from 'typeorm';
import type { EventLog } from '../../platform/events/event-log.js';
import type { Actor } from '../../platform/events/event.entity.js';
import { type Attempt, Webhook } from './entities.js';

const FAILING_DAYS = 3;
const DAY_MS = 86_400_000;
const PAUSE_SECONDS = 10;
const DELIVERER: Actor = { kind: 'system', id: 'webhooks', label: 'Webhook delivery' };

/** Standard Webhooks, "Delivery success and failure": what one answer means for all of a receiver's messages. */
export async function noteAnswer(
  dataSource: DataSource,
  events: EventLog,
  { id, ctid, url }: Webhook,
  { error, responseStatus }: Attempt,
  retryAfter: string | undefined,
): Promise<void> {
  const { manager } = dataSource;
  if (!error) return void (await manager.update(Webhook, { id, failingSince: Not(IsNull()) }, { failingSince: null }));
  await manager.update(Webhook, { id, failingSince: IsNull() }, { failingSince: new Date() });

  const pauseMs = waitAskedFor(retryAfter) ?? (responseStatus === 429 ? PAUSE_SECONDS * 1000 : 0);
  if (pauseMs > 0) {
    const until = new Date(Date.now() + Math.min(pauseMs, DAY_MS));
    await manager.query('UPDATE webhooks SET paused_until = greatest(paused_until, $2) WHERE id = $1', [id, until]);
  }

  const reason = responseStatus === 410 ? 'gone' : 'failing';
  const failingSince = LessThan(new Date(Date.now() - FAILING_DAYS * DAY_MS));
  const due = { id, disabledAt: IsNull(), ...(reason === 'failing' && { failingSince }) };
  if (!(await manager.existsBy(Webhook, due))) return;
  await events.commit(DELIVERER, async (change) => {
    const { affected } = await change.tx.update(Webhook, due, { disabledAt: change.now, disabledReason: reason });
    if (affected) change.record({ type: 'webhook.disabled', ctid, reason, data: { id, host: new URL(url).host } });
  });
}

/** RFC 9110, section 10.2.3: seconds, or a date. */
function waitAskedFor(retryAfter = ''): number | undefined {
  const wait = /^\d+$/.test(retryAfter.trim()) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
  return Number.isNaN(wait) ? undefined : wait;
}
