import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, LessThan } from 'typeorm';
import { z } from 'zod';
import type { Caller } from '../../access/callers/caller.js';
import { type Page, readCursor, serialKey, toPage } from '../../platform/http/page.js';
import { JobQueue } from '../../platform/jobs/job-queue.js';
import { JobRunner } from '../../platform/jobs/job-runner.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Delivery, type Webhook } from './entities.js';
import { testMessage } from './message.js';
import { findWebhook } from './webhooks.js';
import { type DeliveriesQuery, type DeliveryView, toDelivery } from './webhooks.schemas.js';

/** A webhook's delivery log, and the deliveries that people ask for. */
@Injectable()
export class Deliveries {
  constructor(
    private readonly dataSource: DataSource,
    private readonly jobs: JobQueue,
    private readonly runner: JobRunner,
  ) {}

  /** Newest first. */
  async page(
    caller: Caller,
    webhookId: string,
    { status, cursor, limit }: DeliveriesQuery,
  ): Promise<Page<DeliveryView>> {
    const { manager } = this.dataSource;
    await findWebhook(manager, caller, webhookId);
    const [before] = readCursor(cursor, z.tuple([serialKey])) ?? [];
    const deliveries = await manager.find(Delivery, {
      where: { webhookId, ...(status && { status }), ...(before && { serial: LessThan(before) }) },
      order: { serial: 'DESC' },
      take: limit + 1,
    });
    return toPage(deliveries, limit, ({ serial }) => [serial], toDelivery);
  }

  sendTest(caller: Caller, webhookId: string): Promise<DeliveryView> {
    return this.queue(caller, webhookId, async (tx, { ctid }) => {
      const [id, now] = [randomUUID(), new Date()];
      const body = JSON.stringify(testMessage(ctid, now));
      await tx.insert(Delivery, { id, webhookId, body, createdAt: now, dueAt: now });
      return id;
    });
  }

  /** With the same id and body, and a new day of retries. */
  redeliver(caller: Caller, webhookId: string, id: string): Promise<DeliveryView> {
    return this.queue(caller, webhookId, async (tx) => {
      const again = { status: 'waiting', failures: 0, dueAt: new Date() } as const;
      if (z.guid().safeParse(id).success && (await tx.update(Delivery, { id, webhookId }, again)).affected) return id;
      throw new RegistryError('not_found', 'This webhook has no delivery with this id. Look at its delivery log.');
    });
  }

  private async queue(
    caller: Caller,
    webhookId: string,
    prepare: (tx: EntityManager, webhook: Webhook) => Promise<string>,
  ): Promise<DeliveryView> {
    const delivery = await this.dataSource.transaction(async (tx) => {
      const webhook = await findWebhook(tx, caller, webhookId, 'for_key_share');
      if (webhook.disabledAt) throw new RegistryError('conflict', 'This webhook is switched off. Switch it on first.');
      const id = await prepare(tx, webhook);
      await this.jobs.enqueue(tx, [{ queue: 'webhooks', key: webhook.id }]);
      return tx.findOneByOrFail(Delivery, { id });
    });
    this.runner.wake();
    return toDelivery(delivery);
  }
}
