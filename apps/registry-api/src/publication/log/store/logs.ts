import type { TreeHead } from '@app/federation/log';
import type { EntityManager } from 'typeorm';

export const LOG_ENDINGS = ['imported', 'history_lost', 'key_compromised', 'replaced'] as const;
export type LogEnding = (typeof LOG_ENDINGS)[number];

/** `size` and `root` are the committed head, which may be ahead of the signed checkpoint. */
export interface OpenLog extends TreeHead {
  serial: number;
  id: string;
  vkey: string;
  sealedKey: string;
  checkpoint: string;
  signedSize: number;
  /** Whether it has yet to take in what the registry held when it began. */
  filling: boolean;
  hasQueue: boolean;
}

export const logUrl = (publicUrl: string, id: string): string => `${publicUrl}/log/${id}`;

/** With `lock`, it gives nothing while another server holds the log. */
export async function readOpenLog(database: EntityManager, { lock = false } = {}): Promise<OpenLog | undefined> {
  const [log] = await database.query<OpenLog[]>(`
    SELECT serial, id, vkey, sealed_private_key AS "sealedKey", size::float8, root, checkpoint,
      signed_size::float8 AS "signedSize", fill_after IS NOT NULL AS filling, EXISTS (TABLE log_queue) AS "hasQueue"
    FROM logs WHERE closed_at IS NULL ${lock ? 'FOR NO KEY UPDATE SKIP LOCKED' : ''}`);
  return log;
}

/** Ends the open log at the checkpoint that it has, and destroys its key. The next server to look begins another. */
export async function closeLog(
  database: EntityManager,
  ending: LogEnding,
  only: { id?: string; openedBy?: Date } = {},
): Promise<boolean> {
  const [, closed] = await database.query<[unknown, number]>(
    `UPDATE logs SET closed_at = $1, ending = $2, sealed_private_key = NULL
     WHERE closed_at IS NULL AND id = coalesce($3, id) AND opened_at <= coalesce($4, opened_at)`,
    [new Date(), ending, only.id, only.openedBy],
  );
  return closed > 0;
}
