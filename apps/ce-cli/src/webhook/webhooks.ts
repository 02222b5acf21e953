import type { GlobalOptions } from '../command/command-definition.js';
import { optionalCtid, route } from '../command/operands.js';
import { hint } from '../env/hint.js';
import { connect } from '../registry/connect.js';
import { printList, type ListOptions } from '../registry/listing.js';
import { fields } from '../terminal/layout.js';
import { note, printResult } from '../terminal/output.js';

interface Webhook {
  id: string;
  url: string;
  ctid?: string;
  madeBy?: string;
  failingSince?: string;
  disabledReason?: string;
}

interface Delivery {
  id: string;
  type: string;
  status: string;
  createdAt: string;
  attempts: { responseStatus?: number; error?: string }[];
}

export async function addWebhook(options: GlobalOptions & { ctid?: string }, url: string): Promise<void> {
  const body = { url, ctid: optionalCtid(options.ctid) };
  const created = await (await connect(options)).postOnce<Webhook & { secret: string }>('/webhooks', body);
  printResult(options, created, fields({ Id: created.id, Secret: created.secret }));
  note('Give the secret to the receiver now: it is not shown again.');
}

export async function listWebhooks(options: ListOptions & { ctid?: string }): Promise<void> {
  const query = { ctid: optionalCtid(options.ctid) };
  await printList<Webhook>(await connect(options), options, {
    path: '/webhooks',
    query,
    columns: {
      Id: ({ id }) => id,
      Organization: ({ ctid }) => ctid ?? 'all',
      Receiver: ({ url }) => url,
      State: ({ disabledReason, failingSince }) =>
        disabledReason ? `off (${disabledReason})` : failingSince ? 'failing' : 'on',
      'Made by': ({ madeBy }) => madeBy,
    },
  });
}

export async function removeWebhook(options: GlobalOptions, id: string): Promise<void> {
  await (await connect(options)).delete(route`/webhooks/${id}`);
  printResult(options, { removed: id }, [`Removed the webhook ${id}.`]);
}

export async function enableWebhook(options: GlobalOptions, id: string): Promise<void> {
  const webhook = await (await connect(options)).post<Webhook>(route`/webhooks/${id}/enable`);
  printResult(options, webhook, [`Switched on the webhook ${id}.`]);
}

export async function listDeliveries(options: ListOptions & { status?: string }, id: string): Promise<void> {
  await printList<Delivery>(await connect(options), options, {
    path: route`/webhooks/${id}/deliveries`,
    query: { status: options.status },
    columns: {
      Id: (delivery) => delivery.id,
      When: (delivery) => delivery.createdAt,
      What: (delivery) => delivery.type,
      Status: (delivery) => delivery.status,
      'Last answer': ({ attempts }) => attempts.at(-1)?.error ?? attempts.at(-1)?.responseStatus,
    },
  });
}

export function testWebhook(options: GlobalOptions, id: string): Promise<void> {
  return queue(options, id, route`/webhooks/${id}/test`);
}

export function redeliver(options: GlobalOptions, id: string, delivery: string): Promise<void> {
  return queue(options, id, route`/webhooks/${id}/deliveries/${delivery}/redeliver`);
}

async function queue(options: GlobalOptions, id: string, path: string): Promise<void> {
  const delivery = await (await connect(options)).postOnce<Delivery>(path);
  printResult(options, delivery, [`Queued the message ${delivery.id}.`]);
  note(`See the result with: ${hint(`ce iir webhook deliveries ${id}`)}`);
}
