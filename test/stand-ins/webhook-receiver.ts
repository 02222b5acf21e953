import type { RequestListener } from 'node:http';
import { text } from 'node:stream/consumers';
import { sends } from './answers.js';
import { startHttpsServer } from './https-server.js';

export interface Inbox {
  url: string;
  /** Every request, whatever its answer was. */
  requests: { headers: Record<string, string>; body: string }[];
  answer: RequestListener;
}

export type WebhookReceiver = Awaited<ReturnType<typeof startWebhookReceiver>>;

/** An HTTPS server with any number of inboxes, each at its own path. */
export async function startWebhookReceiver() {
  const inboxes: Inbox[] = [];
  const server = await startHttpsServer((request, response) => {
    const inbox = inboxes[Number(request.url!.slice(1))]!;
    text(request).then(
      (body) => {
        inbox.requests.push({ headers: request.headers as Record<string, string>, body });
        inbox.answer(request, response);
      },
      () => response.destroy(),
    );
  });
  return {
    inbox(answer = sends(204)): Inbox {
      const inbox = { url: `${server.origin}/${inboxes.length}`, requests: [], answer };
      inboxes.push(inbox);
      return inbox;
    },
    close: server.close,
  };
}
