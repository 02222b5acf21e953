import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { SIGNING_PAGE_POLICY } from './security-headers.js';

const DOWNLOADS = ['ce.mjs', 'sign-challenge.py', 'sign.html'];

/** Serves the signers that were built into `root`. */
export async function serveDownloads(fastify: FastifyInstance, root: string): Promise<void> {
  await fastify.register(fastifyStatic, {
    root,
    serve: false,
    preCompressed: true,
    acceptRanges: false,
    cacheControl: false,
    // A proxy that adds a script to the page would break its hash, and one that keeps it would delay a fix.
    setHeaders: (reply) => void reply.header('cache-control', 'no-cache, no-transform'),
  });

  fastify.get('/sign', (_request, reply) =>
    reply.header('content-security-policy', SIGNING_PAGE_POLICY).sendFile('sign.html'),
  );
  for (const name of DOWNLOADS) {
    fastify.get(`/downloads/${name}`, (_request, reply) =>
      reply.header('content-disposition', `attachment; filename="${name}"`).sendFile(name),
    );
  }
}
