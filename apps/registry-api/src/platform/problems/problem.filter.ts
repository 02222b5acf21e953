import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { toProblem, federationError } from './problem.js';
import { toRefusal } from './refusal.js';

const MAX_DRAINED_BYTES = 64 * 1024 * 1024;

/** The one place where an error becomes an HTTP answer. */
export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const refusal = toRefusal(error);
  const problem = toProblem(refusal);
  if (problem.status === 500) request.log.error({ err: refusal.cause }, 'request failed');

  reply.status(problem.status).headers({ 'access-control-allow-origin': '*', 'cache-control': 'no-store' });
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  // Closing at once would reset a client that is still sending, and it would never read the refusal.
  if (problem.status === 413 && !(Number(request.headers['content-length']) > MAX_DRAINED_BYTES))
    reply.removeHeader('connection');
  if (refusal.retryAfterSeconds) reply.header('retry-after', refusal.retryAfterSeconds);

  if (request.url.startsWith('/oidfed')) {
    reply.type('application/json').send(federationError(problem));
  } else {
    // The official client's routes carry their text in `Error`.
    const official = /^\/(iir-api|api\/iir)\//.test(request.url) && { Error: problem.detail };
    reply.type('application/problem+json').send({ ...problem, ...official });
  }
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    sendProblem(error, http.getRequest(), http.getResponse());
  }
}
