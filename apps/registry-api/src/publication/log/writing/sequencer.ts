import { LogFault } from '@app/federation/log';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Anchor } from '../../../anchor/anchor.js';
import { EventLog } from '../../../platform/events/event-log.js';
import { firstWithin, pause } from '../../../platform/jobs/pause.js';
import { reportFailure } from '../../../platform/jobs/report-failure.js';
import { log } from '../../../platform/operations/log.js';
import { SecretBox } from '../../../platform/settings/secret-box.js';
import { Settings } from '../../../platform/settings/settings.js';
import { Replica } from '../../replica/replica.js';
import { closeLog, logUrl, type OpenLog, readOpenLog } from '../store/logs.js';
import { dequeue } from '../store/queue.js';
import { appendEntries } from '../store/stored-tree.js';
import { beginLog, fillLog } from './begin-log.js';
import { CheckpointSigner } from './checkpoint-signer.js';
import { enqueueEvents } from './enqueue-events.js';

const IDLE_MS = 400;
/** Leaves the other work of this process, and the other servers, room between two turns. */
const BUSY_MS = 5;
const FAILED_MS = 1000;
const PATIENCE_MS = 2000;

/** Moves queued entries into the tree, and signs it. Every server does, one at a time. */
@Injectable()
export class Sequencer implements OnModuleInit, OnModuleDestroy {
  private readonly signer: CheckpointSigner;
  private readonly stopping = new AbortController();
  private lastTurn: Promise<unknown> = Promise.resolve();
  /** When the earliest change took place that the database is known to have lost, until the log is closed for it. */
  private lostAt?: Date;

  constructor(
    private readonly settings: Settings,
    private readonly dataSource: DataSource,
    private readonly box: SecretBox,
    private readonly anchor: Anchor,
    private readonly eventLog: EventLog,
    replica: Replica,
  ) {
    this.signer = new CheckpointSigner(dataSource.manager, box);
    eventLog.onAppend(enqueueEvents);
    replica.onHistoryLost(({ earliestKnown }) => (this.lostAt ??= earliestKnown));
  }

  async onModuleInit(): Promise<void> {
    // A rotation for compromise ends the log, and the configuration that follows it should name the new one.
    this.eventLog.onCommit(async (events) => {
      if (events.some(({ type }) => type.startsWith('anchor.'))) await firstWithin(PATIENCE_MS, [this.nextTurn()]);
    });
    void this.keepTurning(await this.nextTurn());
  }

  async onModuleDestroy(): Promise<void> {
    this.stopping.abort();
    await firstWithin(PATIENCE_MS, [this.lastTurn]);
  }

  private async keepTurning(wait: number): Promise<void> {
    const { signal } = this.stopping;
    for (await pause(wait, signal); !signal.aborted;) await pause(await this.nextTurn(), signal);
  }

  /** Gives how long to wait before another. It never rejects. */
  private nextTurn(): Promise<number> {
    const turn = this.lastTurn.then(() => this.turn());
    return (this.lastTurn = turn.catch((error: unknown) => (reportFailure(error, 'transparency log'), FAILED_MS)));
  }

  private async turn(): Promise<number> {
    let open = await this.open();
    try {
      // Before anything is added, so that a tree which has lost its end is not grown into another.
      await this.signer.bringUpToDate(open);
      if (!open.filling && !open.hasQueue) return IDLE_MS;
      if (open.filling) await this.briefly(fillLog);
      const extended = await this.briefly(extendTree);
      open = await this.open();
      await this.signer.bringUpToDate(open);
      return extended && (open.filling || extended === 'partly') ? BUSY_MS : IDLE_MS;
    } catch (error) {
      if (!(error instanceof LogFault)) throw error;
      await this.abandon({ id: open.id }, error.message);
      this.signer.forget();
      await this.open();
      return IDLE_MS;
    }
  }

  private async open(): Promise<OpenLog> {
    if (this.lostAt) {
      // A log that began after the loss is another server's answer to it.
      await this.abandon({ openedBy: this.lostAt }, 'The database has lost changes.');
      this.lostAt = undefined;
    }
    const open = await readOpenLog(this.dataSource.manager);
    if (!open) {
      const vkey = await this.briefly((tx) => beginLog(tx, this.settings.publicUrl, this.box));
      if (vkey) log.info({ vkey }, 'a transparency log has begun; witnesses need its key');
      return this.open();
    }
    if (open.vkey !== this.anchor.log?.vkey)
      this.anchor.log = { url: logUrl(this.settings.publicUrl, open.id), vkey: open.vkey };
    return open;
  }

  private async abandon(which: Parameters<typeof closeLog>[2], cause: string): Promise<void> {
    if (!(await closeLog(this.dataSource.manager, 'history_lost', which))) return;
    log.error(
      { cause, lastCheckpoint: this.signer.lastSeen },
      'the transparency log is closed, since going on could sign a fork; a new one takes its place',
    );
  }

  /** A server that hangs within a transaction must not keep the log from the others. */
  private briefly<T>(work: (tx: EntityManager) => Promise<T>): Promise<T> {
    return this.dataSource.transaction(async (tx) => {
      await tx.query("SET LOCAL idle_in_transaction_session_timeout = '10s'; SET LOCAL jit = off");
      return work(tx);
    });
  }
}

/** Tells whether it emptied the queue, and gives nothing while another server is at it. */
async function extendTree(tx: EntityManager): Promise<'wholly' | 'partly' | undefined> {
  const open = await readOpenLog(tx, { lock: true });
  if (!open) return undefined;
  const { entries, more } = await dequeue(tx);
  if (entries.length > 0) {
    const { size, root } = await appendEntries(tx, open, entries);
    await tx.query('UPDATE logs SET size = $1, root = $2 WHERE serial = $3', [size, Buffer.from(root), open.serial]);
  }
  return more ? 'partly' : 'wholly';
}
