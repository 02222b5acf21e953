import { randomUUID } from 'node:crypto';
import type { FastifyServerOptions } from 'fastify';
import type { Settings } from '../../platform/settings/settings.js';
import { log } from '../../platform/operations/log.js';

export function serverOptions(settings: Settings): FastifyServerOptions {
  return {
    loggerInstance: log,
    // Fastify's own lines below this level hold the URL, and so the DIDs and codes in it.
    childLoggerFactory: (logger, { reqId }) => logger.child({ requestId: reqId as string }, { level: 'error' }),
    genReqId: () => randomUUID(),
    trustProxy: settings.trustedProxies.length > 0 && settings.trustedProxies,
  };
}
