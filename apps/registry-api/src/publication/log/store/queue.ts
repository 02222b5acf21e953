import { type LogEntry, writeEntry } from '@app/federation/log';
import type { EntityManager } from 'typeorm';

const QUEUE_LOCK = "hashtext('iir log queue')";
/** A row of the queue is cut at the next entry after this many characters, and about as many are sequenced at once. */
const BATCH_CHARACTERS = 512 * 1024;

/**
 * A DID's last entry must show its last change. Changes to one DID wait for each other, so they can share this lock.
 * Whoever enters a DID that it has not locked takes it `alone`. It is the last lock that a transaction takes.
 */
export async function lockQueue(tx: EntityManager, { alone }: { alone: boolean }): Promise<void> {
  await tx.query(`SELECT pg_advisory_xact_lock${alone ? '' : '_shared'}(${QUEUE_LOCK})`);
}

/** A row holds entries one to a line, so that the parts of a long one stay together. */
export async function enqueue(tx: EntityManager, entries: LogEntry[]): Promise<void> {
  let lines: string[] = [];
  let characters = 0;
  for (const [index, entry] of entries.entries()) {
    for (const line of writeEntry(entry)) {
      lines.push(line);
      characters += line.length;
    }
    if (characters < BATCH_CHARACTERS && index < entries.length - 1) continue;
    await tx.query('INSERT INTO log_queue (entries) VALUES ($1)', [lines.join('\n')]);
    [lines, characters] = [[], 0];
  }
}

/** Takes the oldest entries off the queue. Ids commit out of order, so nothing here remembers one. */
export async function dequeue(tx: EntityManager): Promise<{ entries: string[]; more: boolean }> {
  const rows = await tx.query<{ entries: string; more: boolean }[]>(`
    WITH oldest AS (SELECT id, octet_length(entries) AS bytes FROM log_queue ORDER BY id LIMIT 500),
    taken AS (
      DELETE FROM log_queue WHERE id IN (
        SELECT id FROM (SELECT id, sum(bytes) OVER (ORDER BY id) - bytes AS before FROM oldest) sums
        WHERE before < ${BATCH_CHARACTERS})
      RETURNING id, entries)
    SELECT entries, EXISTS (SELECT FROM log_queue WHERE id > (SELECT max(id) FROM taken)) AS more FROM taken ORDER BY id`);
  return { entries: rows.flatMap(({ entries }) => entries.split('\n')), more: rows[0]?.more ?? false };
}
