import {
  type Checkpoint,
  LogFault,
  openCheckpoint,
  parseVerifierKey,
  provesConsistency,
  readCheckpoint,
  type VerifierKey,
} from '@app/federation/log';
import type { EntityManager } from 'typeorm';
import type { SecretBox } from '../../../platform/settings/secret-box.js';
import type { OpenLog } from '../store/logs.js';
import { queryOn, storedTree } from '../store/stored-tree.js';
import { signCheckpoint } from './log-key.js';

/** Signs a committed head, and only one that extends the stored checkpoint and the last that this process has seen. */
export class CheckpointSigner {
  private seen?: { log: string; checkpoint: Checkpoint };

  constructor(
    private readonly database: EntityManager,
    private readonly box: SecretBox,
  ) {}

  get lastSeen(): string | undefined {
    return this.seen?.checkpoint.note;
  }

  forget(): void {
    this.seen = undefined;
  }

  /** Throws a LogFault when the database has lost or changed some of what was signed. */
  async bringUpToDate(log: OpenLog): Promise<void> {
    if (log.checkpoint === this.lastSeen && log.size === log.signedSize) return;
    const key = parseVerifierKey('log', log.vkey);
    if (!key) throw new LogFault("The log's key cannot be read.");
    await this.checkHistory(log, key);
    if (log.size === log.signedSize) return;
    const note = signCheckpoint(log, key, this.box.open(log.sealedKey));
    this.seen = { log: log.id, checkpoint: readCheckpoint(note) };
    await this.database.query(
      `UPDATE logs SET checkpoint = $1, signed_size = $2, signed_at = $3
       WHERE id = $4 AND signed_size < $2 AND closed_at IS NULL`,
      [note, log.size, new Date(), log.id],
    );
  }

  private async checkHistory(log: OpenLog, key: VerifierKey): Promise<void> {
    const { seen } = this;
    if (seen && seen.log !== log.id) {
      const kept = await this.database.query<unknown[]>('SELECT FROM logs WHERE id = $1 AND closed_at IS NOT NULL', [
        seen.log,
      ]);
      if (kept.length === 0) throw new LogFault('The database has gone back to a log that had been closed.');
    }
    const stored = await openCheckpoint(log.checkpoint, key);
    const signed = seen?.log === log.id && seen.checkpoint.note !== stored.note ? [stored, seen.checkpoint] : [stored];
    const tree = storedTree(queryOn(this.database), log.serial, log.size);
    for (const earlier of signed) {
      if (earlier.size <= log.size && provesConsistency(await tree.consistencyProof(earlier.size), earlier, log))
        continue;
      throw new LogFault(`The stored tree of ${log.size} entries does not extend the signed one of ${earlier.size}.`);
    }
    if (signed.every(({ size }) => size <= stored.size)) this.seen = { log: log.id, checkpoint: stored };
  }
}
