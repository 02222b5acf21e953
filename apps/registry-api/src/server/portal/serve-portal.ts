import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { portalPolicy } from './security-headers.js';

/** The first segments of apps/registry-web/src/routes.tsx. Any other path is the API's, and stays a JSON 404. */
const SECTIONS = [
  'issuers',
  'verify',
  'organizations',
  'register',
  'operator',
  'account',
  'invitation',
  'confirm-address',
  'signed-in',
  'hand-over',
  'transparency',
];
const PAGES = ['/', ...SECTIONS.flatMap((section) => [`/${section}`, `/${section}/*`])];

/** Serves the portal that was built into `root`. `connectTo` gives the origins that its pages may call. */
export async function servePortal(
  fastify: FastifyInstance,
  root: string,
  connectTo: () => Promise<string[]>,
): Promise<void> {
  const assets = join(root, 'assets');
  if (!existsSync(assets)) {
    fastify.get('/', () => {
      throw new RegistryError(
        'not_found',
        'The portal is not built. Run "npm run build", then start the server again.',
      );
    });
    return;
  }

  await fastify.register(fastifyStatic, {
    root,
    wildcard: false,
    index: false,
    globIgnore: ['index.html', '**/*.{br,gz}'],
    preCompressed: true,
    acceptRanges: false,
    cacheControl: false,
    setHeaders(reply, path) {
      // The name of an asset holds a hash of its content.
      const lasting = path.startsWith(assets);
      reply.headers({ 'cache-control': lasting ? 'public, max-age=31536000, immutable' : 'no-cache' });
    },
  });

  for (const path of PAGES) {
    // A credential's status list is on its issuer's host.
    const anyHost = path.startsWith('/verify') ? ['https:'] : [];
    fastify.get(path, async (_request, reply) =>
      reply
        .header('content-security-policy', portalPolicy([...(await connectTo()), ...anyHost]))
        .sendFile('index.html'),
    );
  }
}
