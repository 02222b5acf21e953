import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { freePort, scratchFolder } from './support/server-process.js';
import { eventually } from './support/wait.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

test("the README's commands tell a genuine diploma from a forged one, and lead to a verified issuer", async () => {
  const [start, verify, register] = [...read('README.md').matchAll(/```sh\n(.*?)```/gs)].map(
    ([, commands]) => commands,
  );
  // The data and the key go to a folder of their own, and the server to a free port.
  const cwd = scratchFolder();
  symlinkSync(join(ROOT, 'dist'), join(cwd, 'dist'));
  const port = await freePort();
  const env = {
    PATH: process.env.PATH,
    HOME: cwd,
    npm_config_update_notifier: 'false',
    PORT: String(port),
    IIR_DATA_DIR: join(cwd, '.data'),
    IIR_CREDENTIAL_REGISTRY_URL: 'http://127.0.0.1:2',
    CE_IIR_URL: `http://localhost:${port}`,
  };

  const server = spawn('sh', ['-c', start], { cwd: ROOT, env, detached: true, stdio: ['ignore', 'ignore', 'pipe'] });
  const ended = once(server, 'close');
  let printed = '';
  server.stderr.on('data', (text) => (printed += text));
  try {
    await eventually(() => expect(printed).toContain('is ready at'), { timeoutMs: 100_000 });
    const { stdout } = await promisify(execFile)('sh', ['-c', `${verify}set -e\n${register}`], { cwd, env });
    const [, shown] = /```text\n(.*?)\n```/s.exec(read('README.md'))!;
    for (const line of shown.split('\n')) expect(stdout).toContain(line.replace('…', ''));
    expect(printed).toMatch(/iir verify \S+\/diploma.json \S+\/forged-diploma.json/);
    expect(stdout).toMatch(/^Trusted/m);
    expect(stdout).toContain('Specimen Technical Institute, Inc.');
  } finally {
    process.kill(-server.pid!, 'SIGTERM');
    await ended;
  }
});

/** As GitHub names a heading. */
const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const docs = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).map((name) => join('docs', name));
const pages = [...readdirSync(ROOT), ...docs].filter((name) => name.endsWith('.md'));
const links = pages.flatMap((page) =>
  [...read(page).matchAll(/]\((?!https?:)([^)#]*)#?([^)]*)/g)].map(([, path, anchor]) => ({
    page,
    target: path ? join(dirname(page), path) : page,
    anchor,
  })),
);

test('every link between the pages of the manual leads to a file, and to its heading', () => {
  expect(links.filter(({ target }) => !existsSync(join(ROOT, target)))).toEqual([]);
  expect(links.filter(({ target, anchor }) => anchor && !anchorsOf(target).includes(anchor))).toEqual([]);
});

test('the README leads to every page of the manual', () => {
  const listed = links.filter(({ page }) => page === 'README.md').map(({ target }) => target);
  expect(listed).toContain('docs/contributor/architecture.md');
  expect(pages.filter((page) => page !== 'README.md' && !listed.includes(page))).toEqual([]);
});
