// The archive holds what version 1.0.0 left on a disk: its data folder with PostgreSQL's own files, an export, and a
// user's folder with `ce`'s configuration and sign-in, a key, a signed spreadsheet and a snapshot.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { runCe } from '../support/ce.js';
import { embedded } from '../support/embedded.js';
import { type Registry, startRegistry } from '../support/registry.js';
import { runServerCommand, scratchFolder } from '../support/server-process.js';
import { answersOf, type Contents } from './filled-registry.js';

interface Expected {
  madeAt: string;
  url: string;
  contents: Contents;
  keyDid: string;
  bulkDid: string;
  anchorKey: string;
  /** What each `ce` command printed as JSON. */
  printed: Record<string, object>;
  answers: Record<string, unknown>;
}

const ARCHIVE = new URL('releases/1.0.0/installation.tar.br', import.meta.url);
const PRELOADS = ['../support/clock.js', 'moved-port.js'].map((path) => `--import ${new URL(path, import.meta.url)}`);
/** The stored access token has expired by then, so the sign-in must be renewed. */
const SECONDS_LATER = 2 * 3600;

async function imported(cwd: string): Promise<string> {
  const folder = join(cwd, 'new-data');
  mkdirSync(folder);
  for (const name of ['secret', 'admin-token']) copyFileSync(join(cwd, 'data', name), join(folder, name));
  expect(await runServerCommand(['import', join(cwd, 'registry.export')], embedded(folder))).toMatchObject({ code: 0 });
  return folder;
}

describe.each<[string, (cwd: string) => string | Promise<string>]>([
  ['data folder', (cwd) => join(cwd, 'data')],
  ['export', imported],
])('started on the %s of version 1.0.0', (_, dataFolder) => {
  let cwd: string;
  let expected: Expected;
  let registry: Registry;

  async function ce(command: string) {
    const env = {
      CE_CONFIG_DIR: join(cwd, 'config'),
      NODE_OPTIONS: PRELOADS.join(' '),
      IIR_TEST_MOVED: `${expected.url} ${registry.url}`,
      IIR_TEST_CLOCK_OFFSET_SECONDS: registry.env.IIR_TEST_CLOCK_OFFSET_SECONDS,
    };
    const { code, stdout, stderr } = await runCe([...command.split(' '), '--json'], { cwd, env });
    if (code !== 0) throw new Error(`ce ${command} exited with ${code}:\n${stdout}${stderr}`);
    return JSON.parse(stdout);
  }

  beforeAll(async () => {
    cwd = scratchFolder();
    execFileSync('tar', ['-xf', '-'], { cwd, input: brotliDecompressSync(readFileSync(ARCHIVE)) });
    expected = JSON.parse(readFileSync(join(cwd, 'expected.json'), 'utf8'));
    registry = await startRegistry({
      clockOffsetSeconds: (Date.parse(expected.madeAt) - Date.now()) / 1000 + SECONDS_LATER,
      // With no private host allowed, its waiting jobs reach nothing.
      env: {
        ...embedded(await dataFolder(cwd)),
        IIR_PUBLIC_URL: expected.url,
        IIR_ADMIN_TOKEN: undefined,
        IIR_ALLOW_PRIVATE_HOSTS: undefined,
      },
    });
    registry.adminToken = readFileSync(join(cwd, 'data/admin-token'), 'utf8').trim();
  });
  afterAll(() => registry?.stop());

  test('the registry gives the same answers, for the same tokens', async () => {
    expect(await answersOf(registry, expected.contents)).toMatchObject(expected.answers);
  });

  test('ce finds its environments, and is still signed in', async () => {
    for (const [command, result] of Object.entries(expected.printed)) expect(await ce(command)).toMatchObject(result);
  });

  test('a pinned key and a saved snapshot still hold', async () => {
    const verify = `iir verify ${expected.contents.dids[0]} --anchor-key=${expected.anchorKey}`;
    for (const command of [verify, `${verify} --snapshot snapshot.jsonl.gz`])
      expect(await ce(command)).toMatchObject({ outcome: 'trusted' });
  });

  test('a key file registers its DID, and a spreadsheet that was signed before is published', async () => {
    const { contents, keyDid, bulkDid } = expected;
    await ce(`iir register --ctid ${contents.ctid} --did ${keyDid} --key-file issuer.key`);
    expect(await ce('iir issuer-did publish --input signed.csv --yes')).toMatchObject({ succeeded: 1, failed: 0 });
    for (const did of [keyDid, bulkDid]) expect(await ce(`iir verify ${did}`)).toMatchObject({ outcome: 'trusted' });
  });
});
