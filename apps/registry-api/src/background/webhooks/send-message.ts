import { DidError, guardedFetch } from '@app/did';
import { Webhook as Signer } from 'standardwebhooks';
import type { Attempt } from './entities.js';

/** Standard Webhooks asks for 15 to 30 s. */
const TIMEOUT_MS = 16_000;

interface Receiver {
  url: string;
  secret: string;
  allowPrivateHosts: readonly string[];
}

/** One attempt, signed as Standard Webhooks. The answer's body is never read, so the log cannot be used to fetch pages. */
export async function sendMessage(
  { url, secret, allowPrivateHosts }: Receiver,
  id: string,
  body: string,
): Promise<Attempt & { retryAfter?: string }> {
  const now = new Date();
  const headers = {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': new Signer(secret).sign(id, now, body),
  };
  const timing = () => ({ at: now.toISOString(), durationMs: Date.now() - now.getTime() });
  try {
    const limits = { maxRedirects: 0, maxBytes: 0, timeoutMs: TIMEOUT_MS };
    const answer = await guardedFetch(url, { method: 'POST', headers, body, allowPrivateHosts, ...limits });
    return {
      ...timing(),
      responseStatus: answer.status,
      error: faultOf(answer.status),
      retryAfter: answer.headers['retry-after'],
    };
  } catch (error) {
    if (!(error instanceof DidError)) throw error;
    return { ...timing(), error: error.message };
  }
}

function faultOf(status: number): string | undefined {
  if (status >= 200 && status < 300) return undefined;
  if (status >= 300 && status < 400) {
    return `The receiver redirected (${status}), and no redirect is followed. Add a webhook for the final address.`;
  }
  return `The receiver answered ${status}. It must answer with a 2xx status.`;
}
