import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, LessThan } from 'typeorm';
import { z } from 'zod';
import type { RegistryEvent } from '../../platform/events/event.entity.js';
import { readCursor, serialKey, toPage } from '../../platform/http/page.js';
import { JobQueue } from '../../platform/jobs/job-queue.js';
import { ONLY_LANE } from '../../platform/jobs/worker.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Settings } from '../../platform/settings/settings.js';
import { whyActionsWait } from './action-request.js';
import { RegistrationAction } from './registration-action.entity.js';
import { type ActionsQuery, type ActionsView, type ActionView, toAction } from './registration-actions.schemas.js';

// $1 is the time. An attempt that is under way ends first.
const QUEUE_AGAIN = "status = 'waiting', failures = 0, updated_at = $1, due_at = greatest($1, leased_until)";

/** One action for each registration: made with it, completed by its revocation, and shown to the operator. */
@Injectable()
export class RegistrationActions {
  constructor(
    private readonly dataSource: DataSource,
    private readonly jobs: JobQueue,
    private readonly settings: Settings,
  ) {}

  /** Runs in the change's own transaction. All its events have one time. */
  async follow(tx: EntityManager, events: RegistryEvent[]): Promise<void> {
    const registered = events.filter(({ type }) => type === 'issuer.registered');
    const revoked = events.filter(({ type }) => type === 'issuer.revoked');
    const at = (registered[0] ?? revoked[0])?.at;
    if (!at) return;
    const day = at.toISOString().slice(0, 10);
    if (revoked.length > 0) {
      await tx.query(
        `UPDATE registration_actions SET ${QUEUE_AGAIN}, end_date = $2 WHERE did = ANY($3) AND end_date IS NULL`,
        [at, day, revoked.map(({ did }) => did)],
      );
    }
    if (registered.length > 0) {
      await tx.query(
        `INSERT INTO registration_actions (updated_at, due_at, start_date, did, org_ctid)
         SELECT $1, $1, $2, * FROM unnest($3::text[], $4::text[])`,
        [at, day, registered.map(({ did }) => did), registered.map(({ ctid }) => ctid)],
      );
    }
    await this.enqueue(tx);
  }

  /** Newest first. */
  async overview({ status, cursor, limit }: ActionsQuery): Promise<ActionsView> {
    const [before] = readCursor(cursor, z.tuple([serialKey])) ?? [];
    const actions = await this.dataSource.manager.find(RegistrationAction, {
      where: { ...(status && { status }), ...(before && { serial: LessThan(before) }) },
      order: { serial: 'DESC' },
      take: limit + 1,
    });
    const rows = await this.dataSource.query<{ status: string; count: number }[]>(
      'SELECT status, count(*)::int FROM registration_actions GROUP BY status',
    );
    return {
      assistantConfigured: this.settings.assistant !== undefined,
      waitingBecause: whyActionsWait(this.settings),
      counts: {
        waiting: 0,
        published: 0,
        failed: 0,
        ...Object.fromEntries(rows.map((row) => [row.status, row.count])),
      },
      ...toPage(actions, limit, ({ serial }) => [serial], toAction),
    };
  }

  retry(id: string): Promise<ActionView> {
    return this.dataSource.transaction(async (tx) => {
      if (!z.guid().safeParse(id).success || (await this.queueAgain(tx, 'id = $2', id)) === 0) {
        throw new RegistryError(
          'not_found',
          'There is no registration action with this id. List the actions to find it.',
        );
      }
      return toAction(await tx.findOneByOrFail(RegistrationAction, { id }));
    });
  }

  /** All whose last attempt failed, given up or not: the step after mending a setting. */
  async retryFailed(): Promise<{ retried: number }> {
    return { retried: await this.dataSource.transaction((tx) => this.queueAgain(tx, 'failures > 0')) };
  }

  private async queueAgain(
    tx: EntityManager,
    condition: 'id = $2' | 'failures > 0',
    ...values: string[]
  ): Promise<number> {
    const [, count] = await tx.query<[unknown, number]>(
      `UPDATE registration_actions SET ${QUEUE_AGAIN} WHERE ${condition}`,
      [new Date(), ...values],
    );
    await this.enqueue(tx);
    return count;
  }

  private async enqueue(tx: EntityManager): Promise<void> {
    if (!whyActionsWait(this.settings))
      await this.jobs.enqueue(tx, [{ queue: 'registration-actions', key: ONLY_LANE }]);
  }
}
