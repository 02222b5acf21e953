import { mkdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileError } from '../files/file-error.js';
import { writeWhole } from '../files/write-whole.js';

export function configPath(name: string): string {
  return join(process.env.CE_CONFIG_DIR || join(homedir(), '.ce'), name);
}

export async function readIfPresent(path: string): Promise<Buffer | undefined> {
  return readFile(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined;
    throw fileError(error, 'read', path);
  });
}

/** Saves JSON that only its owner can read. */
export async function savePrivately(path: string, value: unknown): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw fileError(error, 'write', dirname(path));
  });
  await writeWhole(path, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600 });
}
