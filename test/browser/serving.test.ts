import { execFile, spawn } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { providerOrigins } from '../../apps/registry-api/src/server/portal/provider-origins.js';
import { type Registry, startRegistry } from '../support/registry.js';
import { freePort, scratchFolder } from '../support/server-process.js';
import { eventually } from '../support/wait.js';

const inPortal = (path: string) => fileURLToPath(new URL(`../../apps/registry-web/${path}`, import.meta.url));

let registry: Registry;
const get = (path: string, headers = {}) => fetch(registry.url + path, { headers });

beforeAll(async () => void (registry = await startRegistry()));
afterAll(() => registry?.stop());

test('the portal’s types are those of the OpenAPI document (if not, run "npm run api-types")', async () => {
  const args = [inPortal('generate-api-types.js'), `${registry.url}/swagger/registry.json`];
  const { stdout } = await promisify(execFile)(process.execPath, args);
  expect(readFileSync(inPortal('src/api/schema.ts'), 'utf8')).toBe(stdout);
});

test.each([
  '/',
  '/?q=college',
  '/verify',
  '/verify/',
  '/issuers/did%3Aweb%3Acollege.example%253A8443',
  '/issuers/did:web:college.example:units:law.js',
  `/issuers/did%3Akey%3Az${'A'.repeat(2000)}`,
  '/organizations/ce-1/members',
  '/operator/events',
  '/signed-in?code=1',
])('page %# of the portal is served, which a cache must ask about each time', async (path) => {
  const response = await get(path);
  expect([response.status, response.headers.get('cache-control')]).toEqual([200, 'no-cache']);
  expect(await response.text()).toContain('<div id="root">');
});

test.each([
  '/api/v1/nothing',
  '/api',
  '/oidfed/nothing',
  '/.well-known/nothing',
  '/nothing',
  '/assets/gone.js',
  '/assets/',
  '/index.html.gz',
])('%s stays a JSON 404, even for a browser', async (path) => {
  const response = await get(path, { accept: 'text/html' });
  expect([response.status, response.headers.get('content-type')]).toEqual([404, expect.stringContaining('json')]);
});

test.each(['br', 'gzip', 'identity'])(
  'a script is sent as %s on request, and may be kept for ever',
  async (encoding) => {
    const [script] = /\/assets\/[\w-]+\.js/.exec(await (await get('/')).text())!;
    const response = await get(script, { 'accept-encoding': encoding });
    expect(response.headers.get('content-encoding') ?? 'identity').toBe(encoding);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': expect.stringContaining('javascript'),
      'cache-control': 'public, max-age=31536000, immutable',
      vary: expect.stringContaining('accept-encoding'),
    });
    expect(await response.text()).toContain('Issuer directory');
  },
);

test('the stylesheet that the sign-in pages share is revalidated, and a failed condition is no server error', async () => {
  const { headers } = await get('/theme.css');
  expect(headers.get('cache-control')).toBe('no-cache');
  expect((await get('/theme.css', { 'if-none-match': headers.get('etag'), 'cache-control': 'max-age=0' })).status).toBe(
    304,
  );
  for (const path of ['/', '/theme.css']) expect((await get(path, { 'if-match': '"other"' })).status).toBeLessThan(500);
});

test('only Swagger UI may use inline styles, nothing may use inline scripts, and nothing forces https', async () => {
  const [portal, swagger, api] = await Promise.all(
    ['/', '/swagger/index.html', '/api/v1/nothing'].map(async (path) => (await get(path)).headers),
  );
  for (const headers of [portal, swagger, api]) {
    expect(headers.get('content-security-policy')).toMatch(/^default-src 'none';.*frame-ancestors 'none'/);
    expect(headers.get('content-security-policy')).not.toMatch(/script-src[^;]*unsafe|upgrade-insecure/);
    expect([headers.get('x-content-type-options'), headers.get('strict-transport-security')]).toEqual([
      'nosniff',
      null,
    ]);
  }
  expect(portal.get('content-security-policy')).not.toContain('unsafe');
  expect(swagger.get('content-security-policy')).toContain("style-src 'self' 'unsafe-inline'");
});

test('the portal may call an outside provider’s endpoints on another host, and is served while it is down', async () => {
  const provider = createServer((_request, response) => response.end('{"token_endpoint":"https://tokens.example/t"}'));
  await once(provider.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(provider.address() as AddressInfo).port}`;
  const found = await providerOrigins(`${origin}/realm`)();
  provider.close().closeAllConnections();

  expect(found).toEqual([origin, 'https://tokens.example']);
  expect(await providerOrigins(`${origin}/realm`)()).toEqual([origin]);
});

test('without a built portal the server starts, and its front page says how to build it', async () => {
  const copy = scratchFolder();
  cpSync(inPortal('../../dist'), `${copy}/dist`, { recursive: true, filter: (path) => !path.endsWith('registry-web') });
  for (const name of ['node_modules', 'package.json']) symlinkSync(inPortal(`../../${name}`), `${copy}/${name}`);
  const PORT = String(await freePort());
  const env = { ...registry.env, PORT, IIR_DATA_DIR: `${copy}/data` };
  const server = spawn(process.execPath, [`${copy}/dist/apps/registry-api/src/main.js`, 'start'], {
    env,
    stdio: 'ignore',
  });
  try {
    const response = await eventually(() => fetch(`http://127.0.0.1:${PORT}/`), { timeoutMs: 100_000 });
    expect(await response.json()).toMatchObject({ status: 404, detail: expect.stringContaining('npm run build') });
  } finally {
    server.kill('SIGKILL');
  }
});
