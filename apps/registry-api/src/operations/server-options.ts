import { randomUUID } from 'node:crypto';
import { type FastifyServerOptions, LogController } from 'fastify';
import type { Settings } from '../settings/settings.js';
import { log } from './log.js';

export function serverOptions(settings: Settings): FastifyServerOptions {
  return {
    loggerInstance: log,
    // Fastify's own lines hold the URL, and so the DIDs and codes in it.
    logController: new LogController({ disableRequestLogging: true, requestIdLogLabel: 'requestId' }),
    genReqId: () => randomUUID(),
    trustProxy: settings.trustedProxies.length > 0 && settings.trustedProxies,
  };
}
