// Installs and builds, each only when needed.
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, root, run } from './project.js';
import { sourceHash, stampFile } from './source-hash.js';

function isInstalled() {
  // `npm ci` would empty the folder that a link points to, which belongs to another checkout.
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  // npm writes this list last, so an interrupted install has none.
  if (!existsSync(join(root, 'node_modules/.package-lock.json'))) return false;
  const installed = readJson('node_modules/.package-lock.json').packages;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, wanted]) => path === '' || wanted.optional || installed[path]?.version === wanted.version,
  );
}

function install() {
  console.error('Installing the dependencies, which can take a few minutes…');
  // The flags undo what an outer npm command, or NODE_ENV=production, passes down.
  const flags = ['--include=dev', '--include=optional', '--global=false', '--dry-run=false', '--no-audit', '--no-fund'];
  run('npm', ['ci', ...flags], { quiet: true, shell: process.platform === 'win32' });
}

if (!isInstalled()) install();
if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== sourceHash()) {
  console.error('Building…');
  await import('./build.js');
}
