import type { IncomingHttpHeaders } from 'node:http';
import { DidError } from '../syntax/did-error.js';
import { checkDestination } from './destination.js';
import { networkFailure } from './network-failure.js';
import type { OutgoingRequest } from './send-request.js';

export interface GuardedRequest extends OutgoingRequest {
  /** With 0, a redirect is the answer. */
  maxRedirects: number;
  /** After decompression. With 0 the body is not read, nor is that of an answer other than 2xx. */
  maxBytes: number;
  /** For all of it: DNS, every redirect and the body. */
  timeoutMs: number;
}

export interface GuardedResponse {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

const REDIRECTS = [301, 302, 303, 307, 308];

/** Fetches a stranger's URL: over HTTPS only, from public addresses only, within limits of size and time. */
export async function guardedFetch(address: URL | string, request: GuardedRequest): Promise<GuardedResponse> {
  if (!URL.canParse(address.toString()))
    throw new DidError('host_not_public', 'This is not a URL. Start it with https://.');
  const url = new URL(address);
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_resolve, reject) => {
    const message = `${url.host} did not answer in full within the limit of ${request.timeoutMs / 1000} s. Try again later.`;
    timer = setTimeout(() => reject(new DidError('timeout', message)), request.timeoutMs);
  });
  try {
    return await Promise.race([follow(url, request, controller.signal, 0), deadline]);
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}

async function follow(
  url: URL,
  request: GuardedRequest,
  signal: AbortSignal,
  redirects: number,
): Promise<GuardedResponse> {
  const response = await fetchOnce(url, request, signal);
  if (request.maxRedirects === 0 || !REDIRECTS.includes(response.status)) return response;
  const { location } = response.headers;
  if (!location || !URL.canParse(location, url.href)) {
    throw new DidError(
      'invalid_document',
      `${url.host} redirected without a valid address. Serve the document directly.`,
    );
  }
  if (redirects === request.maxRedirects) {
    const message = `${url.host} redirected more than the limit of ${request.maxRedirects} times. Serve the document directly.`;
    throw new DidError('invalid_document', message);
  }
  return follow(new URL(location, url), request, signal, redirects + 1);
}

async function fetchOnce(url: URL, request: GuardedRequest, signal: AbortSignal): Promise<GuardedResponse> {
  // Loaded late, because most runs of a command never fetch.
  const { sendRequest } = await import('./send-request.js');
  const { readBody } = await import('./read-body.js');
  try {
    const addresses = await checkDestination(url, request.allowPrivateHosts);
    signal.throwIfAborted();
    const response = await sendRequest(url, addresses, request, signal);
    const { statusCode: status = 0, headers } = response;
    const wantsBody = request.maxBytes > 0 && status >= 200 && status < 300;
    const body = wantsBody ? await readBody(response, url.host, request.maxBytes) : Buffer.alloc(0);
    response.destroy();
    return { status, headers, body };
  } catch (error) {
    throw networkFailure(error, url.host);
  }
}
