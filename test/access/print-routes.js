// Preloaded into the server, so that the access test sees every route, also one that OpenAPI does not describe.
import { subscribe } from 'node:diagnostics_channel';

subscribe('fastify.initialization', ({ fastify }) => {
  fastify.addHook('onRoute', ({ method, url }) => {
    for (const each of [method].flat()) console.error(`route: ${each} ${url}`);
  });
});
