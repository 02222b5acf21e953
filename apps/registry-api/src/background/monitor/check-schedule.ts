import type { DataSource } from 'typeorm';
import { drain } from '../../platform/jobs/drain.js';
import { LEASE_MS } from '../../platform/jobs/worker.js';

const RETRY_MS = 3_600_000;

interface Checked {
  table: 'did_checks' | 'organizations';
  keyColumn: 'did' | 'org_ctid';
  concurrency: number;
}

/**
 * Goes through a table's rows, each one interval after its `checked_at`, so a new interval applies at once. A row is
 * made due sooner, at the end of a lease or for a retry, by dating `checked_at` back.
 */
export class CheckSchedule {
  private readonly intervalMs: number;

  constructor(
    private readonly dataSource: DataSource,
    private readonly checked: Checked,
    intervalSeconds: number,
  ) {
    this.intervalMs = intervalSeconds * 1000;
  }

  /** Checks what is due, and says when more will be. */
  async takeTurn(check: (key: string) => Promise<'done' | 'retry'>, stopping: AbortSignal): Promise<Date> {
    const { table, keyColumn, concurrency } = this.checked;
    const work = async (key: string): Promise<void> => {
      const delayMs = (await check(key)) === 'retry' ? Math.min(RETRY_MS, this.intervalMs) : this.intervalMs;
      await this.dataSource.query(`UPDATE ${table} SET checked_at = $2 WHERE ${keyColumn} = $1`, [
        key,
        this.dueIn(delayMs),
      ]);
    };
    await drain({ concurrency, claim: (limit) => this.claim(limit), work }, stopping);

    const [{ oldest }] = await this.dataSource.query<[{ oldest: Date | null }]>(
      `SELECT min(checked_at) AS oldest FROM ${table}`,
    );
    // A row that is added from now on is due no sooner than the start of the next interval.
    const nextInterval = (Math.floor(Date.now() / this.intervalMs) + 1) * this.intervalMs;
    return new Date(Math.min(nextInterval, (oldest?.getTime() ?? Infinity) + this.intervalMs));
  }

  async dueCount(): Promise<number> {
    const [{ count }] = await this.dataSource.query<[{ count: number }]>(
      `SELECT count(*)::int FROM ${this.checked.table} WHERE checked_at <= $1`,
      [this.dueIn(0)],
    );
    return count;
  }

  private async claim(limit: number): Promise<string[]> {
    const { table, keyColumn } = this.checked;
    const [rows] = await this.dataSource.query<[{ key: string }[], number]>(
      `UPDATE ${table} SET checked_at = $2 WHERE ${keyColumn} = ANY (ARRAY(
         SELECT ${keyColumn} FROM ${table} WHERE checked_at <= $1 ORDER BY checked_at LIMIT $3 FOR NO KEY UPDATE SKIP LOCKED))
       RETURNING ${keyColumn} AS key`,
      [this.dueIn(0), this.dueIn(LEASE_MS), limit],
    );
    return rows.map(({ key }) => key);
  }

  private dueIn(delayMs: number): Date {
    return new Date(Date.now() + delayMs - this.intervalMs);
  }
}
