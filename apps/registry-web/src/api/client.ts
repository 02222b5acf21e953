import createClient, { type Client } from 'openapi-fetch';
import { toApiError, unreachable } from './api-error.js';
import type { paths } from './schema.js';

/** A client that throws an `ApiError` for anything but success. */
export function clientWith(send: (request: Request) => Promise<Response>): Client<paths> {
  const client = createClient<paths>({ fetch: send });
  client.use({
    async onResponse({ response }) {
      if (!response.ok) throw toApiError(response.status, await response.json().catch(() => undefined));
    },
  });
  return client;
}

export const send = (request: Request): Promise<Response> => fetch(request).catch(() => Promise.reject(unreachable()));

/** For the routes that need no sign-in. It sends no token, so the registry never learns who looked. */
export const publicApi = clientWith(send);

export async function body<T>(answer: Promise<{ data?: T }>): Promise<T> {
  return (await answer).data as T;
}
