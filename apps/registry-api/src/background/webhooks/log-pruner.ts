import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { ONLY_LANE, type Worker } from '../../platform/jobs/worker.js';

const DAY_MS = 86_400_000;
const KEPT_DAYS = 30;
const BATCH = 10_000;

/** Removes old deliveries that no longer wait, once a day. */
@Injectable()
export class LogPruner implements Worker {
  readonly queue = 'webhook-log';

  constructor(private readonly dataSource: DataSource) {}

  lanes(): Promise<string[]> {
    return Promise.resolve([ONLY_LANE]);
  }

  async takeTurn(): Promise<Date> {
    const [, removed] = await this.dataSource.query<[unknown, number]>(
      `DELETE FROM webhook_deliveries WHERE due_at IS NULL AND id = ANY (ARRAY(
         SELECT id FROM webhook_deliveries WHERE due_at IS NULL AND created_at < $1 LIMIT ${BATCH}))`,
      [new Date(Date.now() - KEPT_DAYS * DAY_MS)],
    );
    return removed === BATCH ? new Date() : new Date((Math.floor(Date.now() / DAY_MS) + 1) * DAY_MS);
  }
}
