import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { log } from '../platform/operations/log.js';
import { toProblem, federationError } from '../platform/problems/problem.js';
import { toRefusal } from '../platform/problems/refusal.js';
import { RegistryError } from '../platform/problems/registry-error.js';
import { type Answer, JSON_TYPE, uncacheable, unlessHeld } from './answers/answer.js';
import { HiddenClasses } from './answers/hidden-classes.js';
import { Outbox } from './answers/outbox.js';
import { AnchorDocuments } from './federation/anchor-documents.js';
import { IssuerFetch } from './federation/issuer-fetch.js';
import { queryOf } from './federation/parameters.js';
import { RecordFetch } from './federation/record-fetch.js';
import { LookupMetrics, type RouteMeter } from './lookup-metrics.js';
import { withRequestId } from './trqp/request-id.js';
import { TrustQueries } from './trqp/trust-queries.js';

const FETCH = '/oidfed/federation_fetch';
const RECORD = '/oidfed/issuer_record';
const CONFIGURATION = '/oidfed/.well-known/openid-federation';
const AUTHORIZATION = '/trqp/authorization';
const MAX_QUERY_BYTES = 8192;

interface Route {
  meter: RouteMeter;
  answer(request: IncomingMessage): Answer | Promise<Answer>;
}

/**
 * Answers the requests that wallets and verifiers make for every credential before Fastify sees them. It calls the same
 * services as the controllers, which describe these routes in Swagger and take any unusual form of them.
 */
@Injectable()
export class FastLane implements OnModuleInit {
  private readonly outbox = new Outbox();
  private readonly kept = new HiddenClasses();
  private readonly routes: Record<'fetch' | 'record' | 'configuration' | 'authorization', Route>;

  constructor(
    private readonly host: HttpAdapterHost,
    issuerFetch: IssuerFetch,
    recordFetch: RecordFetch,
    documents: AnchorDocuments,
    queries: TrustQueries,
    metrics: LookupMetrics,
  ) {
    this.routes = {
      fetch: { meter: metrics.meter(FETCH), answer: ({ url = '' }) => issuerFetch.answer(queryOf(url)) },
      record: { meter: metrics.meter(RECORD), answer: ({ url = '' }) => recordFetch.answer(queryOf(url)) },
      configuration: { meter: metrics.meter(CONFIGURATION), answer: () => documents.answer('configuration') },
      authorization: {
        meter: metrics.meter(AUTHORIZATION),
        answer: async (request) =>
          withRequestId(await queries.authorization(parseJson(await readBody(request))), request),
      },
    };
  }

  onModuleInit(): void {
    const server = this.host.httpAdapter.getHttpServer() as Server;
    const [fastify] = server.listeners('request') as [RequestListener];
    server.off('request', fastify).prependListener('request', (request, response) => {
      this.kept.response = response;
      // During a shutdown Fastify takes everything, because it closes connections that would otherwise stay busy.
      const route = server.listening && this.routeOf(request);
      if (route) serve(route, request, response, this.outbox);
      else fastify(request, response);
    });
  }

  private routeOf({ method, url = '', headers }: IncomingMessage): Route | undefined {
    if (method === 'GET') {
      if (hasPath(url, FETCH)) return this.routes.fetch;
      if (hasPath(url, RECORD)) return this.routes.record;
      if (hasPath(url, CONFIGURATION)) return this.routes.configuration;
    } else if (method === 'POST' && url === AUTHORIZATION && headers['content-type']?.startsWith(JSON_TYPE)) {
      if (Number(headers['content-length']) <= MAX_QUERY_BYTES) return this.routes.authorization;
    }
    return undefined;
  }
}

function hasPath(url: string, path: string): boolean {
  return url.startsWith(path) && (url.length === path.length || url[path.length] === '?');
}

function serve(route: Route, request: IncomingMessage, response: ServerResponse, outbox: Outbox): void {
  const startedAt = route.meter.begin();
  const send = (answer: Answer): void => {
    const sent = unlessHeld(answer, request);
    outbox.send(response, sent);
    route.meter.end(sent.status, startedAt);
  };
  let answer: Answer | Promise<Answer>;
  try {
    answer = route.answer(request);
  } catch (error) {
    answer = failure(error, request);
  }
  if (answer instanceof Promise) answer.then(send, (error: unknown) => send(failure(error, request)));
  else send(answer);
}

/** Never settles for a caller who hangs up, and is collected with the request. */
function readBody(request: IncomingMessage): Promise<string> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    request
      .on('data', (chunk: Buffer) => chunks.push(chunk))
      .on('end', () => resolve(Buffer.concat(chunks).toString()));
  });
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new RegistryError('invalid_request', 'The request body is not JSON. Correct it and send it again.');
  }
}

function failure(error: unknown, request: IncomingMessage): Answer {
  const refusal = toRefusal(error);
  const problem = toProblem(refusal);
  if (problem.status === 500) log.error({ err: refusal.cause }, 'lookup failed');
  const answer =
    request.url === AUTHORIZATION
      ? withRequestId(uncacheable(problem.status, 'application/problem+json', JSON.stringify(problem)), request)
      : uncacheable(problem.status, JSON_TYPE, JSON.stringify(federationError(problem)));
  if (refusal.retryAfterSeconds) answer.headers['retry-after'] = String(refusal.retryAfterSeconds);
  return answer;
}
