import type { DataSource } from 'typeorm';
import { type Lane, ONLY_LANE, type Worker } from './worker.js';

const DAY_MS = 86_400_000;
const BATCH = 10_000;

interface Pruning {
  queue: Lane['queue'];
  table: string;
  /** SQL for the rows to remove. `$1` is the time `keptDays` ago. */
  old: string;
  keptDays: number;
}

/** Removes a table's old rows, once a day. */
export function pruner(dataSource: DataSource, { queue, table, old, keptDays }: Pruning): Worker {
  return {
    queue,
    lanes: () => Promise.resolve([ONLY_LANE]),
    async takeTurn() {
      const [, removed] = await dataSource.query<[unknown, number]>(
        `DELETE FROM ${table} WHERE ${old} AND id = ANY (ARRAY(SELECT id FROM ${table} WHERE ${old} LIMIT ${BATCH}))`,
        [new Date(Date.now() - keptDays * DAY_MS)],
      );
      return removed === BATCH ? new Date() : new Date((Math.floor(Date.now() / DAY_MS) + 1) * DAY_MS);
    },
  };
}
