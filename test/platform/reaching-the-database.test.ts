import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { TLSSocket } from 'node:tls';
import { refuseSharedSessions } from '../../apps/registry-api/src/platform/database/pooler.js';
import { selfSignedCertificate } from '../stand-ins/certificate.js';
import { createDatabase, query } from '../support/database.js';
import { embedded } from '../support/embedded.js';
import { freePort, runServerCommand, scratchFolder } from '../support/server-process.js';
import { type Pooling, startPooler } from './pooler.js';

const { DataSource } = createRequire(import.meta.url)('typeorm');
const IIR_SECRET = 's'.repeat(32);
let databaseUrl: string;
beforeAll(async () => void (databaseUrl = await createDatabase()));

describe('a pooler', () => {
  async function verdictOn(pooling: Pooling): Promise<string> {
    const pooler = await startPooler(databaseUrl, pooling);
    const dataSource = await new DataSource({ type: 'postgres', url: pooler.url }).initialize();
    const verdict = await refuseSharedSessions(dataSource).then(() => 'accepted', String);
    await dataSource.destroy();
    await pooler.close();
    return verdict;
  }

  test.each([1, 2, 3].flatMap((size) => [false, true].map((roundRobin) => ({ size, roundRobin }))))(
    'in transaction mode is found out: %j',
    async (pooling) => expect(await verdictOn({ mode: 'transaction', ...pooling })).toContain('pool_mode = session'),
  );

  test('in session mode is accepted', async () => {
    expect(await verdictOn({ mode: 'session', size: 3 })).toBe('accepted');
  });

  test('in transaction mode stops the start with one line, before anything is stored', async () => {
    const pooler = await startPooler(databaseUrl, { mode: 'transaction', size: 3 });
    const env = { DATABASE_URL: pooler.url, IIR_SECRET, PORT: `${await freePort()}` };
    const { code, stderr } = await runServerCommand(['start'], env).finally(pooler.close);
    expect(stderr).toMatch(/^iir-server: .*PgBouncer.*transaction.*pool_mode = session\.\n$/);
    expect(code).toBe(1);
    expect(await query(databaseUrl, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
  });
});

test("a private authority's certificate is refused in one line that names sslrootcert, which then works", async () => {
  const certificate = selfSignedCertificate();
  const authority = join(scratchFolder(), 'ca.pem');
  writeFileSync(authority, certificate.cert);
  const { hostname, port } = new URL(databaseUrl);
  const front = createServer((client) =>
    client.once('data', () => {
      client.write('S');
      const database = connect(Number(port), hostname);
      const secure = new TLSSocket(client, { isServer: true, ...certificate });
      secure.on('error', () => undefined).on('close', () => database.destroy());
      secure.pipe(database.on('error', () => undefined)).pipe(secure);
    }),
  ).listen(0, '127.0.0.1');
  await once(front, 'listening');
  const url = Object.assign(new URL(databaseUrl), { host: `localhost:${(front.address() as AddressInfo).port}` });
  const exportWith = async (search: string) => {
    const env = { DATABASE_URL: `${url.href}?sslmode=require${search}`, IIR_SECRET };
    return (await runServerCommand(['export', join(scratchFolder(), 'file')], env)).stderr;
  };

  const lines = await Promise.all(
    ['', `&sslrootcert=${authority}.missing`, `&sslrootcert=${authority}`].map(exportWith),
  );
  front.close();
  expect(lines).toEqual([
    expect.stringMatching(/^iir-server: .*self.signed certificate.*add sslrootcert=.*\n$/),
    expect.stringMatching(/^iir-server: .*ca\.pem\.missing.*sslrootcert.*can read\.\n$/),
    expect.stringMatching(/^iir-server: The database holds no registry\..*\n$/),
  ]);
});

test.each([
  ['14', 'iir-server export FILE.*iir-server import FILE.*new IIR_DATA_DIR'],
  ['99', 'or a later one'],
])('a data folder of PostgreSQL %s is left as it is, and the way out is named', async (version, wayOut) => {
  const dataDir = scratchFolder();
  mkdirSync(join(dataDir, 'postgres'));
  writeFileSync(join(dataDir, 'postgres/PG_VERSION'), `${version}\n`);
  writeFileSync(join(dataDir, 'postgres/postgresql.conf'), '');
  writeFileSync(join(dataDir, 'database-password'), 'password');
  const { code, stderr } = await runServerCommand(['export', join(dataDir, 'file')], embedded(dataDir));
  expect(stderr).toMatch(new RegExp(`^iir-server: .* is of PostgreSQL ${version}, .*${wayOut}.*\n$`));
  expect(code).toBe(1);
  expect(readdirSync(join(dataDir, 'postgres')).sort()).toEqual(['PG_VERSION', 'postgresql.conf']);
});
