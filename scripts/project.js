// These scripts run before anything is installed, so they use nothing but Node.js.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '..');

export function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), 'utf8'));
}

/**
 * Ends this script if the command fails. Its output goes to standard error, since `npm pack` prints a result; with
 * `quiet`, only if it fails.
 */
export function run(command, args, { quiet = false, ...options } = {}) {
  const stdio = quiet ? ['ignore', 'pipe', 'pipe'] : ['ignore', 2, 2];
  const { status, error, output } = spawnSync(command, args, { cwd: root, stdio, maxBuffer: Infinity, ...options });
  if (status === 0) return;
  if (quiet && output) console.error(output.join('').trimEnd());
  if (error) console.error(error.message);
  process.exit(status ?? 1);
}

export function runTool(packageName, bin, args) {
  const folder = join('node_modules', packageName);
  run(process.execPath, [join(folder, readJson(join(folder, 'package.json')).bin[bin]), ...args]);
}
