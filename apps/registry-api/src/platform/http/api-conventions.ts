import { UnsupportedMediaTypeException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify';

/** What holds for every API route: no cache keeps an answer, and `/api/v1` takes JSON or no body at all. */
export function applyApiConventions(
  { url, raw }: FastifyRequest,
  reply: FastifyReply,
  done: HookHandlerDoneFunction,
): void {
  if (/^\/(api|iir-api)\//.test(url)) reply.header('cache-control', 'no-store');
  if (!url.startsWith('/api/v1/')) return done();

  const { headers } = raw;
  if (!headers['transfer-encoding'] && !Number(headers['content-length'])) {
    // Many clients name a type on every request, and Fastify refuses an empty JSON body.
    delete headers['content-type'];
  } else if (!/^application\/json\b/i.test(headers['content-type'] ?? '')) {
    return done(new UnsupportedMediaTypeException());
  }
  done();
}
