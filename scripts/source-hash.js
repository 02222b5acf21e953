import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project.js';

const FOLDERS = ['apps', 'libs', 'migrations', 'scripts'];
const FILES = ['package.json', 'tsconfig.json', 'nest-cli.json', 'package-lock.json', 'examples/sign-challenge.py'];

/** Holds the hash of the source that dist/ was built from. */
export const stampFile = join(root, 'dist', '.source-hash');

export function sourceHash() {
  const paths = FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path)),
  );
  const hash = createHash('sha256');
  for (const path of [...FILES, ...paths.sort()]) {
    if (/\.test\.ts$|node_modules/.test(path)) continue;
    if (!statSync(join(root, path), { throwIfNoEntry: false })?.isFile()) continue;
    hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  }
  return hash.digest('hex');
}
