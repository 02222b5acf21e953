import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { DataSource } from 'typeorm';
import { AppModule } from './app.module.js';
import { serverOptions } from '../operations/server-options.js';
import { ProblemFilter, sendProblem } from '../../platform/problems/problem.filter.js';
import type { Settings } from '../../platform/settings/settings.js';
import { applyApiConventions } from '../../platform/http/api-conventions.js';
import { MAX_BATCH_BYTES } from '../../platform/http/batch.js';
import { InputPipe } from '../../platform/http/input.pipe.js';
import { serveSwagger } from './swagger.js';
import { setOperatorContact } from '../../platform/problems/operator-contact.js';

const MAX_BODY_BYTES = 1024 * 1024;
/** Room for the longest DID with every character percent-encoded; Fastify's default is 100. */
const MAX_PATH_PARAMETER = 8192;

/** The whole server, not yet listening. */
export async function createApp(settings: Settings, dataSource: DataSource): Promise<NestFastifyApplication> {
  setOperatorContact(settings.contact);
  const adapter = new FastifyAdapter({
    ...serverOptions(settings),
    bodyLimit: MAX_BODY_BYTES,
    routerOptions: { maxParamLength: MAX_PATH_PARAMETER },
    frameworkErrors: sendProblem,
  });
  const fastify = adapter.getInstance();
  fastify.addHook('onRoute', (route) => {
    if (route.url.startsWith('/api/v1/batches/')) route.bodyLimit = MAX_BATCH_BYTES;
  });
  fastify.addHook('onRequest', applyApiConventions);

  const app = await NestFactory.create<NestFastifyApplication>(AppModule.using(settings, dataSource), adapter, {
    logger: false,
    abortOnError: false,
  });
  // No route takes a cookie as a credential, so other origins gain nothing that their own token would not give them.
  app.enableCors({ origin: '*', methods: 'GET,HEAD,POST,PUT,PATCH,DELETE', exposedHeaders: 'ETag,Retry-After' });
  app.useGlobalPipes(new InputPipe());
  app.useGlobalFilters(new ProblemFilter());
  serveSwagger(app);
  return app;
}
