import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './support/server-process.js';

/** What the first step of `npm start` prints in a new checkout, with an npm that warns and ends with this code. */
function install(npmCode: number) {
  const checkout = scratchFolder();
  for (const name of ['scripts', 'package.json', 'package-lock.json', 'tsconfig.json', 'nest-cli.json'])
    cpSync(new URL(`../${name}`, import.meta.url), join(checkout, name), { recursive: true });
  for (const name of ['apps', 'libs', 'migrations']) mkdirSync(join(checkout, name));
  writeFileSync(join(checkout, 'scripts/build.js'), '');
  writeFileSync(join(checkout, 'npm'), `#!/bin/sh\necho npm says; echo npm warns >&2; exit ${npmCode}`, {
    mode: 0o755,
  });
  const options = { cwd: checkout, env: { PATH: checkout }, encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, ['scripts/ensure-built.js'], options);
  return { status, lines: (stdout + stderr).trimEnd().split('\n') };
}

const INSTALLING = expect.stringMatching(/^Installing/);

test('an install that succeeds shows only its progress', () => {
  expect(install(0)).toEqual({ status: 0, lines: [INSTALLING, 'Building…'] });
});

test("an install that fails shows npm's output, and builds nothing", () => {
  expect(install(7)).toEqual({ status: 7, lines: [INSTALLING, 'npm says', 'npm warns'] });
});
