import { randomBytes } from 'node:crypto';
import { checkDestination, DidError } from '@app/did';
import { Injectable } from '@nestjs/common';
import { Any, DataSource, type EntityManager, LessThan } from 'typeorm';
import { v7 as timeOrderedUuid } from 'uuid';
import { z } from 'zod';
import { type Caller, hasRole, requireRole, type Role } from '../../access/callers/caller.js';
import { labelsShownTo } from '../../access/callers/shown-labels.js';
import { EventLog } from '../../platform/events/event-log.js';
import { type Page, readCursor, toPage } from '../../platform/http/page.js';
import { Organization } from '../../organizations/approved/organization.entity.js';
import { JobQueue } from '../../platform/jobs/job-queue.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { SecretBox } from '../../platform/settings/secret-box.js';
import { Settings } from '../../platform/settings/settings.js';
import { Webhook, Delivery } from './entities.js';
import {
  type NewWebhook,
  toWebhook,
  type WebhookRequest,
  type WebhooksQuery,
  type WebhookView,
} from './webhooks.schemas.js';

const HEALTHY = { failingSince: null, pausedUntil: null, disabledAt: null, disabledReason: null };
const MAX_PER_ORGANIZATION = 20;

/** Who gets which events, and who may say so. */
@Injectable()
export class Webhooks {
  constructor(
    private readonly dataSource: DataSource,
    private readonly events: EventLog,
    private readonly jobs: JobQueue,
    private readonly secretBox: SecretBox,
    private readonly settings: Settings,
  ) {}

  async create(caller: Caller, request: WebhookRequest): Promise<NewWebhook> {
    const ctid = request.ctid ?? null;
    requireManager(caller, ctid);
    const url = await this.checkUrl(request.url);
    const secret = `whsec_${randomBytes(32).toString('base64')}`;
    return this.events.commit(caller, async (change) => {
      if (ctid) await checkRoom(change.tx, ctid);
      const webhook = {
        id: timeOrderedUuid(),
        ctid,
        url: url.href,
        sealedSecret: this.secretBox.seal(secret),
        createdAt: change.now,
        maker: { kind: caller.kind, id: caller.id, label: caller.label },
        ...HEALTHY,
      };
      await change.tx.insert(Webhook, webhook);
      // A receiver's path often is its password, so the history names only the host.
      change.record({ type: 'webhook.created', ctid, data: { id: webhook.id, host: url.host } });
      return { ...toWebhook(webhook), secret };
    });
  }

  /** Newest first. */
  async page(caller: Caller, { ctid, cursor, limit }: WebhooksQuery): Promise<Page<WebhookView>> {
    if (ctid) requireManager(caller, ctid);
    const managed = [...caller.roles.keys()].filter((each) => hasRole(caller, each, managingRole(caller)));
    const owner = ctid ?? (caller.operator ? undefined : Any(managed));
    const [before] = readCursor(cursor, z.tuple([z.guid()])) ?? [];
    const webhooks = await this.dataSource.manager.find(Webhook, {
      where: { ...(owner && { ctid: owner }), ...(before && { id: LessThan(before) }) },
      order: { id: 'DESC' },
      take: limit + 1,
    });
    const makerOf = ({ maker, ctid }: Webhook) => (maker?.kind === 'person' ? [{ ...maker, ctid }] : []);
    const shown = await labelsShownTo(this.dataSource.manager, caller, webhooks.flatMap(makerOf));
    return toPage(
      webhooks,
      limit,
      ({ id }) => [id],
      (webhook) => toWebhook(webhook, makerOf(webhook).map(shown)[0] ?? webhook.maker?.label),
    );
  }

  /** The messages that waited are then sent. */
  enable(caller: Caller, id: string): Promise<WebhookView> {
    return this.events.commit(caller, async (change) => {
      const webhook = await findWebhook(change.tx, caller, id, 'pessimistic_write');
      await change.tx.update(Webhook, { id }, HEALTHY);
      await change.tx.update(Delivery, { webhookId: id, status: 'waiting' }, { dueAt: change.now, failures: 0 });
      await this.jobs.enqueue(change.tx, [{ queue: 'webhooks', key: id }]);
      change.record({ type: 'webhook.enabled', ctid: webhook.ctid, data: { id, host: new URL(webhook.url).host } });
      return toWebhook({ ...webhook, ...HEALTHY });
    });
  }

  remove(caller: Caller, id: string): Promise<void> {
    return this.events.commit(caller, async (change) => {
      const { ctid, url } = await findWebhook(change.tx, caller, id, 'pessimistic_write');
      await change.tx.delete(Webhook, { id });
      change.record({ type: 'webhook.deleted', ctid, data: { id, host: new URL(url).host } });
    });
  }

  /** For a quick, clear refusal. Every delivery passes the guard again. */
  private async checkUrl(text: string): Promise<URL> {
    const refuse = (detail: string) => new RegistryError('webhook_url_invalid', detail, { field: 'url' });
    const url = /\p{Cc}/u.test(text) ? null : URL.parse(text);
    if (!url) throw refuse('url is not a web address. Give all of it, such as https://college.example/hooks/iir.');
    try {
      await checkDestination(url, this.settings.allowPrivateHosts);
    } catch (error) {
      throw error instanceof DidError ? refuse(error.message) : error;
    }
    return url;
  }
}

/** A webhook that the caller manages. */
export async function findWebhook(
  manager: EntityManager,
  caller: Caller,
  id: string,
  lockMode?: 'pessimistic_write' | 'for_key_share',
): Promise<Webhook> {
  const lock = lockMode && { mode: lockMode };
  const webhook = z.guid().safeParse(id).success && (await manager.findOne(Webhook, { where: { id }, lock }));
  if (!webhook) throw new RegistryError('not_found', 'There is no webhook with this id. List the webhooks to find it.');
  requireManager(caller, webhook.ctid);
  return webhook;
}

// An API token is made by an admin for the very kind of system that wants webhooks.
function managingRole(caller: Caller): Role {
  return caller.kind === 'api-token' ? 'member' : 'admin';
}

function requireManager(caller: Caller, ctid: string | null): void {
  if (ctid) return requireRole(caller, ctid, managingRole(caller));
  if (caller.operator) return;
  throw new RegistryError('forbidden', "A webhook without a ctid is an operator's. Name your organization's ctid.", {
    field: 'ctid',
  });
}

async function checkRoom(tx: EntityManager, ctid: string): Promise<void> {
  if (!(await tx.findOne(Organization, { where: { ctid }, lock: { mode: 'for_no_key_update' } }))) {
    throw new RegistryError('organization_not_found', `${ctid} is not onboarded. Onboard it first.`, { field: 'ctid' });
  }
  if ((await tx.countBy(Webhook, { ctid })) >= MAX_PER_ORGANIZATION) {
    throw new RegistryError(
      'conflict',
      `${ctid} has reached the limit of ${MAX_PER_ORGANIZATION} webhooks. Delete one first.`,
    );
  }
}
