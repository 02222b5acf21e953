import { setMaxListeners } from 'node:events';
import { readCheckpoint } from '@app/federation/log';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { pause } from '../../../platform/jobs/pause.js';
import { reportFailure } from '../../../platform/jobs/report-failure.js';
import { log } from '../../../platform/operations/log.js';
import { Settings, type Witness } from '../../../platform/settings/settings.js';
import { queryOn, storedTree } from '../store/stored-tree.js';
import { addCheckpoint, WITNESS_TIMEOUT_MS, type WitnessAnswer } from './add-checkpoint.js';

const POLL_MS = 400;
/** Between two requests to one witness, from all servers together. */
const GAP_MS = 1000;
const RETRY_MS = 5000;
/** A checkpoint has no time of its own. Cosigning it again shows that it is still the latest. */
const RENEWAL_MS = 3600_000;

interface Turn {
  serial: number;
  /** The size that the witness is thought to be at. */
  size: number;
  checkpoint: string;
  lastError: string | null;
}

const later = (ms: number): Date => new Date(Date.now() + ms);

/** Has each witness cosign the latest checkpoint. Each goes at its own pace, so one that is down delays nothing. */
@Injectable()
export class Witnesses implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly stopping = new AbortController();

  constructor(
    private readonly settings: Settings,
    private readonly dataSource: DataSource,
  ) {
    setMaxListeners(0, this.stopping.signal);
  }

  onApplicationBootstrap(): void {
    for (const witness of this.settings.logWitnesses) void this.keepAsking(witness);
  }

  onModuleDestroy(): void {
    this.stopping.abort();
  }

  private async keepAsking(witness: Witness): Promise<void> {
    const { signal } = this.stopping;
    // A start asks even when nothing is new: the database may have been restored meanwhile.
    const startedAt = new Date();
    while (!signal.aborted) {
      try {
        const turn = await this.claim(witness, new Date(Math.max(+startedAt, +later(-RENEWAL_MS))));
        if (turn) await this.ask(witness, turn);
      } catch (error) {
        if (!signal.aborted) reportFailure(error, 'witness');
      }
      await pause(POLL_MS, signal);
    }
  }

  /** `due_at` is also the lease that keeps the other servers from asking at the same time. */
  private async claim({ key }: Witness, askedBefore: Date): Promise<Turn | undefined> {
    const [turn] = await this.dataSource.query<Turn[]>(
      `WITH known AS (
         INSERT INTO log_witnesses (log, vkey, due_at) SELECT serial, $1, $2 FROM logs WHERE closed_at IS NULL
         ON CONFLICT DO NOTHING
       ), claimed AS (
         UPDATE log_witnesses w SET due_at = $3, asked_at = $2 FROM logs l
         WHERE w.log = l.serial AND l.closed_at IS NULL AND w.vkey = $1 AND w.due_at <= $2
           AND (w.checkpoint IS DISTINCT FROM l.checkpoint OR w.last_error IS NOT NULL OR w.asked_at < $4)
         RETURNING l.serial, least(w.size, l.signed_size)::float8 AS size, l.checkpoint, w.last_error AS "lastError")
       TABLE claimed`,
      [key.vkey, new Date(), later(2 * WITNESS_TIMEOUT_MS + GAP_MS), askedBefore],
    );
    return turn;
  }

  private async ask(witness: Witness, turn: Turn): Promise<void> {
    const checkpoint = readCheckpoint(turn.checkpoint);
    const tree = storedTree(queryOn(this.dataSource.manager), turn.serial, checkpoint.size);
    const submit = (oldSize: number) => addCheckpoint(witness, { checkpoint, tree, oldSize }, this.stopping.signal);
    let answer = await submit(turn.size);
    if (answer.kind === 'conflict' && answer.size <= checkpoint.size) answer = await submit(answer.size);

    const row = [turn.serial, witness.key.vkey];
    if (answer.kind === 'cosigned') {
      return this.dataSource.query(
        `UPDATE log_witnesses SET size = $3, checkpoint = $4, cosignature = $5, cosigned_at = $6, due_at = $7,
           last_error = NULL, disagrees = false
         WHERE log = $1 AND vkey = $2`,
        [...row, checkpoint.size, checkpoint.note, answer.line, answer.at, later(GAP_MS)],
      );
    }
    const { cause, disagrees } = await this.judge(answer, turn.serial);
    if (cause !== turn.lastError && !this.stopping.signal.aborted) {
      const message = disagrees
        ? 'a witness has seen a transparency log that this database does not hold; run `iir-server new-log` if history was lost'
        : 'a witness did not cosign the transparency log';
      log[disagrees ? 'error' : 'warn']({ witness: witness.key.name, cause }, message);
    }
    await this.dataSource.query(
      'UPDATE log_witnesses SET last_error = $3, disagrees = disagrees OR $4, due_at = $5 WHERE log = $1 AND vkey = $2',
      [...row, cause, disagrees, later(RETRY_MS)],
    );
  }

  /** A witness's word is not signed, so it raises an alarm and ends no log. */
  private async judge(answer: Exclude<WitnessAnswer, { kind: 'cosigned' }>, serial: number) {
    if (answer.kind === 'failed') return { cause: answer.cause, disagrees: false };
    if (answer.kind === 'other_tree')
      return { cause: 'It has seen a tree that ours does not extend.', disagrees: true };
    // Anyone may hand a witness one of our checkpoints, so it can be ahead of the one that we sent.
    const sql = 'SELECT FROM logs WHERE serial = $1 AND signed_size < $2';
    const disagrees = (await this.dataSource.query<unknown[]>(sql, [serial, answer.size])).length > 0;
    const cause = disagrees ? `It has seen ${answer.size} entries, more than we have.` : 'Its size keeps changing.';
    return { cause, disagrees };
  }
}
