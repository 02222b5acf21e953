import { chunksOf, readAtMost } from '../encoding/byte-streams.js';
import { asObject, asText, excerpt, parseObject } from '../encoding/json.js';
import { webUrl } from '../statements/claim-values.js';
import { looksLikeJwt } from '../statements/decode-jwt.js';
import { CheckFailure, invalidInput } from './checklist.js';
import type { CheckName } from './verification.js';

export const CONFIGURATION_PATH = '/.well-known/openid-federation';
export const DEFAULT_TIMEOUT_MS = 10_000;
const MAX_ANSWER_BYTES = 2 * 1024 * 1024;

export interface RequestOptions {
  /** Takes the place of the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** For each request, its body included. The default is 10,000. */
  timeoutMs?: number;
}

interface Answer {
  url: URL;
  status: number;
  body: string;
}

/** The address that takes the place of the entity id in every request. */
export function readRegistryAddress(registry: string | URL): string {
  const text = webUrl(String(registry).trim());
  if (!text) throw invalidInput('The registry must be an http or https address, such as https://registry.example.');
  const { origin, pathname } = new URL(text);
  const path = pathname.endsWith(CONFIGURATION_PATH) ? pathname.slice(0, -CONFIGURATION_PATH.length) : undefined;
  return origin + (path ?? (pathname.replace(/\/$/, '') || '/oidfed'));
}

export async function request(url: URL, check: CheckName, options: RequestOptions): Promise<Answer> {
  const { bytes, status } = await requestBytes(url, check, options, MAX_ANSWER_BYTES);
  return { url, status, body: new TextDecoder().decode(bytes).trim() };
}

export async function requestBytes(
  url: URL,
  check: CheckName,
  options: RequestOptions,
  maxBytes: number,
): Promise<{ url: URL; status: number; bytes: Uint8Array }> {
  const { fetch: send = fetch, timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), timeoutMs);
  try {
    // No redirect is followed, so a registry cannot send its verifiers to other hosts.
    const response = await send(url.href, { signal: deadline.signal, redirect: 'manual', cache: 'no-cache' });
    const bytes = response.body ? await readAtMost(chunksOf(response.body), maxBytes) : new Uint8Array();
    if (bytes) return { url, status: response.status, bytes };
  } catch (error) {
    const cause = deadline.signal.aborted ? `no full answer in ${timeoutMs / 1000} s` : causeOf(error);
    throw unreachable(check, `${url.origin} could not be reached (${cause}). Check the address, or try again later.`);
  } finally {
    clearTimeout(timer);
  }
  throw unreachable(
    check,
    `${url.origin} sent an answer of more than ${Math.round(maxBytes / 2 ** 20)} MiB. Check the registry's address.`,
  );
}

export function expectJwt(answer: Answer, check: CheckName): string {
  if (answer.status === 200 && looksLikeJwt(answer.body)) return answer.body;
  throw unusable(answer, check);
}

export function unusable({ url, status, body }: Answer, check: CheckName): CheckFailure {
  const place = url.origin + url.pathname;
  if (status === 200) return unreachable(check, `${place} did not answer with a JWT. Check the registry's address.`);
  // A browser reports a redirect that it did not follow as status 0.
  if (status < 400) return unreachable(check, `${place} redirects elsewhere. Use the registry's own address.`);
  const description = asText(parseObject(body).error_description);
  const advice = isTemporary(status) ? 'Try again later.' : "Check the registry's address.";
  return unreachable(check, `${place} answered ${status}${description ? ` (${excerpt(description)})` : ''}. ${advice}`);
}

export function isTemporary(status: number): boolean {
  return status === 429 || status >= 500;
}

export function unreachable(check: CheckName, detail: string): CheckFailure {
  return new CheckFailure(check, 'unreachable', detail);
}

function causeOf(error: unknown): string {
  const { cause, message } = asObject(error);
  return excerpt(asObject(cause).code ?? asObject(cause).message ?? message);
}
