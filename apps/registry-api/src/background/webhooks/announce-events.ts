import type { EntityManager } from 'typeorm';
import type { RegistryEvent } from '../../platform/events/event.entity.js';
import type { EventLog } from '../../platform/events/event-log.js';
import type { JobQueue } from '../../platform/jobs/job-queue.js';
import { ANNOUNCED_TYPES, messageOf } from './message.js';

/** From now on, each change queues its deliveries in its own transaction. */
export function announceEvents(eventLog: EventLog, jobs: JobQueue): void {
  eventLog.onAppend(async (tx, events) => {
    const announced = events.filter(({ type }) => ANNOUNCED_TYPES.includes(type));
    if (announced.length === 0) return;
    const webhookIds = await lockAudience(tx, announced);
    if (webhookIds.length === 0) return;
    await insertDeliveries(tx, webhookIds, announced);
    await jobs.enqueue(
      tx,
      webhookIds.map((key) => ({ queue: 'webhooks', key })),
    );
  });
}

// The lock keeps a webhook that is deleted just now from failing the change.
async function lockAudience(tx: EntityManager, events: RegistryEvent[]): Promise<string[]> {
  const rows = await tx.query<{ id: string }[]>(
    'SELECT id FROM webhooks WHERE $1 OR org_ctid IS NULL OR org_ctid = ANY($2) FOR KEY SHARE',
    [events.some(isForEveryone), [...new Set(events.map(({ ctid }) => ctid))]],
  );
  return rows.map(({ id }) => id);
}

async function insertDeliveries(tx: EntityManager, webhookIds: string[], events: RegistryEvent[]): Promise<void> {
  const messages = events.map((event) => ({
    event_id: event.id,
    org_ctid: event.ctid,
    for_everyone: isForEveryone(event),
    at: event.at,
    body: JSON.stringify(messageOf(event)),
  }));
  await tx.query(
    `INSERT INTO webhook_deliveries (webhook_id, body, created_at, due_at)
     SELECT w.id, m.body, m.at, m.at
     FROM json_to_recordset($1) AS m (event_id bigint, org_ctid text, for_everyone boolean, at timestamptz, body text)
     JOIN webhooks w ON w.id = ANY($2) AND (m.for_everyone OR w.org_ctid IS NULL OR w.org_ctid = m.org_ctid)
     ORDER BY m.event_id`,
    [JSON.stringify(messages), webhookIds],
  );
}

function isForEveryone({ type }: RegistryEvent): boolean {
  return type.startsWith('anchor.');
}
