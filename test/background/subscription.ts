import { Webhook } from 'standardwebhooks';
import type { Inbox } from '../stand-ins/webhook-receiver.js';
import { succeeded } from '../support/api.js';
import type { World } from '../support/issuers.js';
import { eventually } from '../support/wait.js';

interface Message {
  type: string;
  timestamp: string;
  data: Record<string, unknown>;
}

/** Adds a webhook, and reads what arrives as a receiver would: through the Standard Webhooks library. */
export async function subscribe({ api }: World, inbox: Inbox, ctid?: string) {
  const { id, secret } = succeeded(await api('POST', 'webhooks', { url: inbox.url, ctid }));
  const path = `webhooks/${id}`;
  const messages = () =>
    inbox.requests.map(({ body, headers }) => new Webhook(secret).verify(body, headers) as Message);
  const log = async (query = '') => succeeded(await api('GET', `${path}/deliveries?${query}`)).items;
  return {
    id,
    secret,
    path,
    inbox,
    messages,
    log,
    ids: () => inbox.requests.map(({ headers }) => headers['webhook-id']),
    /** The newest delivery, once it matches. */
    latest: (expected: object) =>
      eventually(async () => {
        const [delivery] = await log();
        expect(delivery).toMatchObject(expected);
        return delivery;
      }),
    settled: () => eventually(async () => (await log('status=waiting')).length === 0),
  };
}
