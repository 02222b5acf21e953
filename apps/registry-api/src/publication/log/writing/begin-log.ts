import { randomBytes } from 'node:crypto';
import { writeEntry } from '@app/federation/log';
import type { EntityManager } from 'typeorm';
import type { SecretBox } from '../../../platform/settings/secret-box.js';
import { logUrl } from '../store/logs.js';
import { enqueue, lockQueue } from '../store/queue.js';
import { appendEntries } from '../store/stored-tree.js';
import { enqueueIssuers, PAGE_DIDS } from './issuer-entries.js';
import { generateLogKey, signCheckpoint } from './log-key.js';
import { anchorEntries, restatedPeers } from './registry-entries.js';

interface LastLog {
  serial: number;
  vkey: string;
  checkpoint: string;
  signedSize: string;
  ending: string | null;
}

/** Begins a log with a new key and address, unless another server just has. Gives its verifier key. */
export async function beginLog(tx: EntityManager, publicUrl: string, box: SecretBox): Promise<string | undefined> {
  await lockQueue(tx, { alone: true });
  const [last] = await tx.query<LastLog[]>(
    'SELECT serial, vkey, checkpoint, signed_size AS "signedSize", ending FROM logs ORDER BY serial DESC LIMIT 1',
  );
  if (last?.ending === null) return undefined;

  const now = new Date();
  // Random, so that two imports of one export never share an address.
  const id = randomBytes(8).toString('hex');
  const serial = (last?.serial ?? 0) + 1;
  const { key, privateKey } = generateLogKey(logUrl(publicUrl, id).replace(/^https?:\/\//, ''));
  const previous = last && { vkey: last.vkey, checkpoint: last.checkpoint, ended: last.ending };
  const start = writeEntry({ type: 'start', at: now.toISOString(), previous });
  const head = await appendEntries(tx, { serial, size: 0 }, [...start, ...(await unsignedEntries(tx, last))]);
  // This head is signed before the commit. If that fails, the key is gone too, and nobody has seen either.
  await tx.query(
    `INSERT INTO logs (serial, id, vkey, sealed_private_key, size, signed_size, root, checkpoint, signed_at, opened_at, fill_after)
     VALUES ($1, $2, $3, $4, $5, $5, $6, $7, $8, $8, '')`,
    [
      serial,
      id,
      key.vkey,
      box.seal(privateKey),
      head.size,
      Buffer.from(head.root),
      signCheckpoint(head, key, privateKey),
      now,
    ],
  );
  await enqueue(tx, [...(await anchorEntries(tx, now)), ...(await restatedPeers(tx, now))]);
  return key.vkey;
}

/** What the last log had taken off the queue, and was closed before it signed. */
async function unsignedEntries(tx: EntityManager, last: LastLog | undefined): Promise<string[]> {
  const rows = await tx.query<{ entry: string }[]>(
    'SELECT entry FROM log_entries WHERE log = $1 AND position >= $2 ORDER BY position',
    [last?.serial, last?.signedSize],
  );
  return rows.map(({ entry }) => entry);
}

/** Queues the next page of the DIDs that were there when the log began, and after the last, an entry that says so. */
export async function fillLog(tx: EntityManager): Promise<void> {
  await lockQueue(tx, { alone: true });
  const [log] = await tx.query<{ serial: number; vkey: string; after: string }[]>(
    'SELECT serial, vkey, fill_after AS after FROM logs WHERE closed_at IS NULL AND fill_after IS NOT NULL',
  );
  if (!log) return;
  const now = new Date();
  const page = await tx.query<{ did: string; change: string }[]>(
    `SELECT did, 'restated' AS change FROM issuers WHERE did > $1 ORDER BY did LIMIT ${PAGE_DIDS}`,
    [log.after],
  );
  await enqueueIssuers(tx, page, now, 'all');
  const after = page[PAGE_DIDS - 1]?.did;
  if (after === undefined) await enqueue(tx, [{ type: 'filled', at: now.toISOString(), vkey: log.vkey }]);
  await tx.query('UPDATE logs SET fill_after = $1 WHERE serial = $2', [after, log.serial]);
}
