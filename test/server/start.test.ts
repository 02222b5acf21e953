import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { type Registry, startRegistry } from '../support/registry.js';
import { type Env, freePort, runServerCommand, scratchFolder } from '../support/server-process.js';
import { eventually } from '../support/wait.js';
import { anchorKeys, embedded } from '../support/embedded.js';

const OTHER_SECRET = 'another secret, also of 32 characters or more';
let registry: Registry;

beforeAll(async () => (registry = await startRegistry({ args: ['--demo'] })));
afterAll(() => registry.stop());

async function failure(env: Env, args = ['start']): Promise<string> {
  const { code, stdout, stderr } = await runServerCommand(args, {
    ...registry.env,
    PORT: `${await freePort()}`,
    ...env,
  });
  expect(stderr).toMatch(/^iir-server: .*\n$/);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  return stderr;
}

test('--demo puts nothing into an outside database', async () => {
  expect(await registry.sql('SELECT FROM organizations')).toEqual([]);
});

describe('the start stops with one clear line', () => {
  test('for a wrong setting', async () => {
    expect(await failure({ IIR_WORKERS: 'all' })).toContain('IIR_WORKERS must be a whole number');
  });

  test.each(['1', '2'])('for a port in use, with IIR_WORKERS=%s', async (IIR_WORKERS) => {
    const { PORT } = registry.env;
    expect(await failure({ PORT, IIR_WORKERS })).toContain(`Port ${PORT} on 127.0.0.1 is in use`);
  });

  test('for an unreachable database, without its password', async () => {
    const line = await failure({ DATABASE_URL: `postgres://iir:hunter2@127.0.0.1:${await freePort()}/iir` });
    expect(line).toMatch(/ECONNREFUSED.*DATABASE_URL/);
    expect(line).not.toContain('hunter2');
  });

  test('for a data folder that is a file', async () => {
    const file = join(scratchFolder(), 'file');
    writeFileSync(file, '');
    expect(await failure(embedded(file))).toContain('IIR_DATA_DIR must be a folder');
  });

  test('for a wrong IIR_SECRET, and no new key is made', async () => {
    const before = await registry.sql('TABLE anchor_keys');
    expect(await failure({ IIR_SECRET: OTHER_SECRET })).toContain('IIR_SECRET is not the secret');
    expect(await registry.sql('TABLE anchor_keys')).toEqual(before);
  });

  test('for a database that is newer than the program, which stays as it is', async () => {
    await registry.sql(`INSERT INTO migrations (timestamp, name) VALUES (9999999999999, 'Later9999999999999')`);
    const before = await registry.sql('TABLE migrations');
    expect(await failure({})).toContain('newer than this program');
    expect(await failure({}, ['export', join(scratchFolder(), 'out')])).toContain('newer than this program');
    expect(await registry.sql('TABLE migrations')).toEqual(before);
    await registry.sql('DELETE FROM migrations WHERE timestamp = 9999999999999');
  });
});

test('change-secret is refused while a server runs', async () => {
  expect(await failure({ IIR_NEW_SECRET: OTHER_SECRET }, ['change-secret'])).toContain('in use');
});

test('SIGTERM finishes a request under way, takes no new one, and exits 0', async () => {
  const port = Number(registry.env.PORT);
  const unused = connect(port, '127.0.0.1').on('error', () => undefined);
  const headers = { authorization: `Bearer ${registry.adminToken}`, 'content-type': 'application/json' };
  const slow = request(`${registry.url}/api/v1/anchor/rotate-key`, {
    method: 'POST',
    headers: { ...headers, expect: '100-continue' },
  });
  await once(slow, 'continue');
  const stopped = registry.stop();
  await eventually(() => expect(fetch(`${registry.url}/healthz`)).rejects.toThrow());
  slow.end('{}');
  const [answer] = await once(slow, 'response');
  expect(answer.resume().statusCode).toBeLessThan(300);
  expect(await stopped).toBe(0);
  expect(await registry.sql('SELECT FROM anchor_keys')).toHaveLength(2);
  unused.destroy();
});

test('after change-secret the keys are the same, and only the new secret starts the server', async () => {
  await registry.restart();
  const keys = await anchorKeys(registry.url);
  await registry.stop();
  expect(await failure({ IIR_NEW_SECRET: 'short' }, ['change-secret'])).toContain('IIR_NEW_SECRET');
  const changed = await runServerCommand(['change-secret'], { ...registry.env, IIR_NEW_SECRET: OTHER_SECRET });
  expect(changed).toMatchObject({ code: 0, stderr: '' });
  expect(await failure({})).toContain('IIR_SECRET is not the secret');
  await registry.restart({ env: { IIR_SECRET: OTHER_SECRET } });
  expect(await anchorKeys(registry.url)).toEqual(keys);
});
