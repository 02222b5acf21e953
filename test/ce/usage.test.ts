import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { modulesOf } from '../../scripts/bundled-modules.js';
import { freePort } from '../support/server-process.js';
import { workspace } from './workspace.js';

const CTID = 'ce-0a1b2c3d-0000-4000-8000-000000000001';

test('--help loads no package but commander, no library and no action', async () => {
  const { ce, write, path } = workspace();
  write(
    'hooks.mjs',
    `import { appendFileSync } from 'node:fs';
     export const load = (url, context, next) => (appendFileSync('loaded.txt', url + '\\n'), next(url, context));`,
  );
  write('trace.mjs', `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`);

  const { code } = await ce(['--help'], { env: { NODE_OPTIONS: `--import ${pathToFileURL(path('trace.mjs'))}` } });

  const files = readFileSync(path('loaded.txt'), 'utf8')
    .match(/^file:.*/gm)!
    .flatMap(modulesOf);
  const definitions =
    /\/commander\/|\/ce-cli\/src\/(main|program|version|command\/(command-definition|shared-options)|[\w-]+\/commands)\.js$/;
  expect(code).toBe(0);
  expect(files).toContain('dist/apps/ce-cli/src/program.js');
  expect(files.filter((file) => !definitions.test(file))).toEqual([]);
});

test("the version is the package's", async () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  const { ce, json } = workspace();
  expect((await ce(['--version'])).stdout).toBe(`${version}\n`);
  expect(await json('version')).toEqual({ version });
});

test.each([
  [['iir'], 'Name one of the commands'],
  [['iir', 'regster'], 'Did you mean register?'],
  [['iir', 'register', '--ctid', CTID], "'--did <did>' not specified"],
  [['iir', 'org', 'add', 'college'], '8-4-4-4-12'],
  [['iir', 'org', 'add', CTID, '--dry-run'], 'with --csv only'],
  [['whoami', '--url', 'localhost:3000'], "--url must be the registry's origin"],
])('%j is wrong usage', async (args, cause) => {
  expect(await workspace().ce(args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

test('an error is JSON under --json, wherever the flag stands', async () => {
  const url = `http://localhost:${await freePort()}`;
  const { ce } = workspace();
  const unreachable = await ce(['--json', '--url', url, 'iir', 'issuer', 'list']);
  const signedOut = await ce(['whoami', '--url', url, '--json']);

  expect([unreachable.code, JSON.parse(unreachable.stdout).error.code]).toEqual([3, 'unreachable']);
  expect(unreachable.stderr).toContain('nothing is listening there');
  expect([signedOut.code, JSON.parse(signedOut.stdout).error.code]).toEqual([4, 'not_signed_in']);
});

test('a private key in the wrong place is never repeated', async () => {
  const { ce, saveKey, write } = workspace({ CE_TOKEN: 'token', CE_IIR_URL: `http://localhost:${await freePort()}` });
  const { text, key, file, method } = saveKey();
  const pem = key.keyObject.export({ type: 'pkcs8', format: 'pem' }).toString();
  write('c.json', JSON.stringify({ challenge: 'c', did: method, aud: 'a', iat: 1, exp: 2 }));
  const sign = ['iir', 'challenge', 'sign', '--challenge-file', 'c.json', '--json'];

  for (const args of [
    [text],
    [...sign, pem],
    [...sign, `--privateKey=${text}`],
    [...sign, '--key-file', text],
    [...sign, '--key-file', pem],
    [...sign, '--key-file', text.slice(0, -2)],
    [...sign, '--algorithm', text],
    [...sign, '--key-file', file, '--challenge-file', file],
    ['iir', 'register', '--ctid', CTID, '--did', `did:key:${text}`, '--key-file', file],
    ['iir', 'verify', text],
    ['env', 'use', text],
  ]) {
    const { code, stdout, stderr } = await ce(args);
    expect([1, 2]).toContain(code);
    expect(stdout + stderr).not.toContain(text.slice(8, 24));
    expect(stdout + stderr).not.toContain(pem.slice(60, 80));
  }
});
