import { exec } from 'node:child_process';
import { cpSync, existsSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Registry, startRegistry } from '../support/registry.js';
import { freePort, runServerCommand, scratchFolder } from '../support/server-process.js';
import { eventually } from '../support/wait.js';
import { anchorKeys, embedded, postmasterPid } from '../support/embedded.js';
import { childrenOf, isAlive } from '../support/processes.js';

const parent = scratchFolder();
const dataDir = join(parent, "the registry's data", 'a folder whose path is too long for a socket'.repeat(2));
let registry: Registry;
let keys: unknown;

const issuers = async () => (await (await fetch(`${registry.url}/api/v1/issuers`)).json()).items;
const startAnother = async (env = {}) =>
  runServerCommand(['start'], { ...registry.env, PORT: `${await freePort()}`, ...env });

beforeAll(async () => {
  registry = await startRegistry({ args: ['--demo'], env: { ...embedded(dataDir), IIR_ADMIN_TOKEN: undefined } });
  keys = await anchorKeys(registry.url);
});
afterAll(() => registry.stop());

test('the two commands of the start-up message work as printed', async () => {
  const [verify, curl] = registry.output().split('another terminal:')[1].trim().split('\n');
  const [{ did }] = await issuers();
  const env = { PATH: process.env.PATH, CE_CONFIG_DIR: scratchFolder() };
  await expect(promisify(exec)(verify, { cwd: parent, env })).rejects.toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/diploma.json: Genuine\. Example College .*\n.*forged-diploma.json: Not genuine\./),
  });
  expect(curl).toContain(did);
  expect((await fetch(/curl '(.+)'/.exec(curl)?.[1] as string)).status).toBe(200);
});

test('the message says where the admin token is, and never shows it', async () => {
  const token = readFileSync(/Admin token +in (.+)/.exec(registry.output())?.[1] as string, 'utf8').trim();
  expect((await fetch(`${registry.url}/metrics`, { headers: { authorization: `Bearer ${token}` } })).status).toBe(200);
  expect(registry.output()).not.toContain(token);
});

test('the secrets have mode 0600, and no folder is opened to others', () => {
  const mode = (path: string) => statSync(path).mode & 0o777;
  expect(['secret', 'admin-token', 'database-password'].map((name) => mode(join(dataDir, name)))).toEqual([
    0o600, 0o600, 0o600,
  ]);
  expect([parent, dataDir, join(dataDir, 'postgres')].map(mode)).toEqual([0o700, 0o700, 0o700]);
});

test('a second server on the folder stops with one line, and the first goes on', async () => {
  const { code, stderr } = await startAnother();
  expect(code).toBe(1);
  expect(stderr).toMatch(/^iir-server: Another iir-server is using the data folder .*\n$/);
  expect(await issuers()).toHaveLength(1);
});

test('a server on a copy of the folder leaves the database of the original alone', async () => {
  const copy = join(parent, 'copy');
  const original = postmasterPid(dataDir);
  await eventually(() => cpSync(dataDir, copy, { recursive: true, filter: (path) => !path.endsWith('.socket') }));
  const other = await startRegistry({ env: embedded(copy) });
  expect(await anchorKeys(other.url)).toEqual(keys);
  await other.stop();
  expect(isAlive(original)).toBe(true);
});

test('a database that is killed comes back under the running server', async () => {
  const killed = postmasterPid(dataDir);
  process.kill(killed, 'SIGKILL');
  await eventually(() => postmasterPid(dataDir) !== killed);
  await eventually(async () => expect(await issuers()).toHaveLength(1));
});

test('after kill -9 of the server its database stops by itself', async () => {
  const database = postmasterPid(dataDir);
  await registry.kill();
  await eventually(() => !isAlive(database));
  await registry.restart();
  expect(await anchorKeys(registry.url)).toEqual(keys);
});

test('a database left over from a killed server and watchdog is replaced at the next start', async () => {
  const leftover = postmasterPid(dataDir);
  process.kill(registry.pid, 'SIGSTOP');
  for (const watchdog of childrenOf(registry.pid)) process.kill(watchdog, 'SIGKILL');
  await registry.kill();
  expect(isAlive(leftover)).toBe(true);
  await registry.restart();
  expect(isAlive(leftover)).toBe(false);
  expect(await issuers()).toHaveLength(1);
});

test('SIGTERM stops the database and exits 0', async () => {
  const database = postmasterPid(dataDir);
  expect(await registry.stop()).toBe(0);
  expect(isAlive(database)).toBe(false);
});

test('a lost secret stops the start, and no new one is made', async () => {
  const secret = join(dataDir, 'secret');
  renameSync(secret, `${secret}.away`);
  const { code, stderr } = await startAnother();
  const made = existsSync(secret);
  renameSync(`${secret}.away`, secret);
  expect({ code, made }).toEqual({ code: 1, made: false });
  expect(stderr).toMatch(/^iir-server: IIR_SECRET is not set and .* is missing\..*\n$/);
});

test('change-secret replaces a generated secret in its file', async () => {
  const before = readFileSync(join(dataDir, 'secret'), 'utf8');
  expect(await runServerCommand(['change-secret'], registry.env)).toMatchObject({ code: 0 });
  expect(readFileSync(join(dataDir, 'secret'), 'utf8')).not.toBe(before);
  await registry.restart();
  expect(await anchorKeys(registry.url)).toEqual(keys);
});
