import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

export function newSecret(): string {
  return randomBytes(32).toString('hex');
}

export function readSecretFile(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, 'utf8').trim() || undefined : undefined;
}

/** The file is whole and on disk before anything comes to depend on it. */
export function writeSecretFile(path: string, value: string): string {
  writeFileSync(`${path}.part`, `${value}\n`, { mode: 0o600, flush: true });
  renameSync(`${path}.part`, path);
  return value;
}

export function readOrMakeSecretFile(path: string): string {
  return readSecretFile(path) ?? writeSecretFile(path, newSecret());
}
