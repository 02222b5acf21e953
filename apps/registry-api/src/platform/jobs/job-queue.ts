import PgBoss from 'pg-boss';
import type { DataSource, EntityManager } from 'typeorm';
import { v5 as uuidFromName } from 'uuid';
import { chooseJobSchema } from '../database/job-schema.js';
import type { Lane } from './worker.js';

const QUEUE = 'turns';
const QUEUE_OPTIONS = { name: QUEUE, expireInSeconds: 40, retryLimit: 1_000_000, retryDelay: 0 };

/** The jobs of all lanes, kept by pg-boss in a schema of its own and shared by all servers of one registry. */
export class JobQueue {
  private enqueued = false;

  private constructor(
    private readonly dataSource: DataSource,
    private readonly boss: PgBoss,
  ) {}

  /** Creates or upgrades pg-boss's schema, under a lock, since two servers that create a queue at once can deadlock. */
  static open(dataSource: DataSource): Promise<JobQueue> {
    return dataSource.transaction(async (lock) => {
      await lock.query("SELECT pg_advisory_xact_lock(hashtext('iir job queue'))");
      const schema = await chooseJobSchema(lock);
      // No timers of its own, so that a command which only enqueues can end.
      const boss = new PgBoss({
        db: adapt(dataSource.manager),
        schema: schema.name,
        schedule: false,
        supervise: false,
      });
      await boss.start();
      await boss.createQueue(QUEUE, QUEUE_OPTIONS);
      await schema.claim();
      return new JobQueue(dataSource, boss);
    });
  }

  /** Hands out again the jobs that have expired, such as those of a killed server. */
  async maintain(): Promise<void> {
    await this.boss.maintain();
  }

  /** Gives each lane a turn, if and when `tx` commits. */
  async enqueue(tx: EntityManager, lanes: Lane[]): Promise<void> {
    if (lanes.length === 0) return;
    await this.boss.insert(
      lanes.map((data) => ({ name: QUEUE, data })),
      { db: adapt(tx) },
    );
    this.enqueued = true;
  }

  /** Whether this process has enqueued a job since it last asked. */
  hasNews(): boolean {
    const news = this.enqueued;
    this.enqueued = false;
    return news;
  }

  fetch(batchSize: number): Promise<{ id: string; data: Lane }[]> {
    return this.boss.fetch<Lane>(QUEUE, { batchSize });
  }

  /** Ends jobs and schedules their lane's next turn, both or neither. */
  finish(lane: Lane, jobIds: string[], next: Date | undefined): Promise<void> {
    return this.dataSource.transaction(async (tx) => {
      const db = adapt(tx);
      await this.boss.deleteJob(QUEUE, jobIds, { db });
      if (!next) return;
      // Servers that arrive at the same next turn make the same id, so that it is scheduled once.
      const id = uuidFromName(`iir:${lane.queue}:${lane.key}:${next.getTime()}`, uuidFromName.URL);
      // A delay, not a time: the database's clock may differ from ours.
      const startAfter = String(Math.max(0, next.getTime() - Date.now()) / 1000);
      await this.boss.insert([{ id, name: QUEUE, data: lane, startAfter }], { db });
    });
  }
}

function adapt(manager: EntityManager): PgBoss.Db {
  return {
    async executeSql(text, values) {
      const runner = manager.queryRunner ?? manager.dataSource.createQueryRunner();
      try {
        return { rows: (await runner.query(text, values, true)).records };
      } catch (error) {
        // pg-boss sends whole transactions as one text. One that failed must not go back to the pool still open.
        if (/^\s*BEGIN;/.test(text)) await runner.query('ROLLBACK').catch(() => undefined);
        throw error;
      } finally {
        if (runner !== manager.queryRunner) await runner.release();
      }
    },
  };
}
