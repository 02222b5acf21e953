import { setTimeout as sleep } from 'node:timers/promises';
import { CeError } from '../command/ce-error.js';
import { hint } from '../env/hint.js';
import { note } from '../terminal/output.js';
import { waitBeforeRetry } from './backoff.js';
import { networkFailure, wasDropped } from './network-failure.js';
import { isProblem, ProblemError } from './problem.js';

const ANSWER_TIMEOUT_MS = 60_000;
const WAIT_WORTH_TELLING_MS = 3000;

export interface Credentials {
  token(): Promise<string>;
  /** The registry refused this token. Throws unless `token()` now has a new one. */
  replace(refused: string): Promise<void>;
}

type Method = 'GET' | 'POST' | 'PATCH' | 'DELETE';
type Query = Record<string, string | undefined>;

interface RequestOptions {
  query?: Query;
  body?: unknown;
  once?: boolean;
  timeoutMs?: number;
}

interface Answer {
  status: number;
  headers: Headers;
  /** Undefined unless the answer is JSON. */
  body: unknown;
}

/** The registry's `/api/v1`. Every failure is a CeError, and a refusal is a ProblemError. */
export class RegistryClient {
  private hasAnswered = false;

  constructor(
    readonly url: string,
    private readonly credentials?: Credentials,
  ) {}

  get<Result>(path: string, query?: Query): Promise<Result> {
    return this.request('GET', path, { query });
  }

  post<Result>(path: string, body: unknown = {}): Promise<Result> {
    return this.request('POST', path, { body });
  }

  /** For a request that must not be repeated unasked: its first copy may have arrived. */
  postOnce<Result>(path: string, body: unknown = {}): Promise<Result> {
    return this.request('POST', path, { body, once: true });
  }

  delete(path: string): Promise<void> {
    return this.request('DELETE', path, { once: true });
  }

  async request<Result>(method: Method, path: string, options: RequestOptions = {}): Promise<Result> {
    const token = await this.credentials?.token();
    let answer = await this.sendPatiently(method, path, options);
    if (answer.status === 401 && token !== undefined) {
      await this.credentials?.replace(token);
      answer = await this.sendPatiently(method, path, options);
    }
    const { status, body } = answer;
    if (status === 204 || (status < 300 && typeof body === 'object' && body !== null)) return body as Result;
    throw isProblem(body) ? new ProblemError(body) : this.strangeAnswer(answer);
  }

  private async sendPatiently(method: Method, path: string, options: RequestOptions): Promise<Answer> {
    for (let attempt = 1; ; attempt++) {
      const token = await this.credentials?.token();
      let wait: number | undefined;
      try {
        const answer = await this.send(method, path, options, token);
        wait = waitAfter(answer, attempt, options);
        if (wait === undefined) return answer;
      } catch (error) {
        // A registry that has answered may be restarting. One that never has is more likely a wrong address.
        if (!options.once && (this.hasAnswered || wasDropped(error))) wait = waitBeforeRetry('failing', attempt);
        if (wait === undefined) throw this.noAnswer(error, options);
      }
      if (wait >= WAIT_WORTH_TELLING_MS)
        note(`The registry is busy or away. Trying again in ${Math.round(wait / 1000)} s.`);
      await sleep(wait);
    }
  }

  private async send(method: Method, path: string, options: RequestOptions, token?: string): Promise<Answer> {
    const url = new URL(`${this.url}/api/v1${path}`);
    for (const [name, value] of Object.entries(options.query ?? {})) {
      if (value !== undefined) url.searchParams.set(name, value);
    }
    const response = await fetch(url, {
      method,
      headers: {
        accept: 'application/json',
        ...(token !== undefined && { authorization: `Bearer ${token}` }),
        ...(options.body !== undefined && { 'content-type': 'application/json' }),
      },
      body: JSON.stringify(options.body),
      redirect: 'manual',
      signal: AbortSignal.timeout(options.timeoutMs ?? ANSWER_TIMEOUT_MS),
    });
    const body = jsonOrNothing(await response.text());
    this.hasAnswered = true;
    return { status: response.status, headers: response.headers, body };
  }

  private noAnswer(error: unknown, { once }: RequestOptions): CeError {
    if (!once || !wasDropped(error)) return networkFailure(error, `the registry at ${this.url}`);
    return new CeError(
      'unreachable',
      `${this.url} dropped the connection. See whether the change was made before you repeat it.`,
    );
  }

  private strangeAnswer({ status, headers }: Answer): CeError {
    if (status === 401)
      return new CeError('not_signed_in', `${this.url} asks for a sign-in. Run "${hint('ce login')}".`);
    const location = headers.get('location');
    let advice = 'which is not the answer of an Issuer Identity Registry. Check --url, CE_IIR_URL or "ce env show"';
    if (location) advice = `a redirect to ${location}. If that is your registry, give its origin as --url`;
    else if (status === 429 || status >= 500) advice = 'so it cannot serve now. Try again later';
    return new CeError('unreachable', `${this.url} answered with status ${status}, ${advice}.`);
  }
}

function waitAfter({ status, headers, body }: Answer, attempt: number, { once }: RequestOptions): number | undefined {
  const retryAfter = headers.get('retry-after');
  if (status === 429) return waitBeforeRetry('throttled', attempt, retryAfter);
  const proxyLostTheRegistry = (status === 502 || status === 504) && !isProblem(body) && !once;
  return status === 503 || proxyLostTheRegistry ? waitBeforeRetry('failing', attempt, retryAfter) : undefined;
}

function jsonOrNothing(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
