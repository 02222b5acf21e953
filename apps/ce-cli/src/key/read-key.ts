import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { readPrivateKeys, type PrivateKey } from '@app/did';
import { CeError } from '../command/ce-error.js';
import { readInput } from '../files/read-input.js';
import { warn } from '../terminal/output.js';

const MAX_KEY_BYTES = 64 * 1024;
const PIPED_KEY_MS = 5000;

export interface KeyOptions {
  keyFile?: string;
  privateKey?: string;
}

/** Every plausible reading of the user's key, the likeliest first. */
export async function readKey({ keyFile, privateKey }: KeyOptions): Promise<PrivateKey[]> {
  if (keyFile !== undefined) return fromFile(keyFile);
  if (privateKey === undefined) return fromPipe();
  // The official tool takes the path of an RSA key here too.
  if (privateKey === '-' || (await stat(privateKey).catch(() => undefined))) return fromFile(privateKey);
  const keys = readPrivateKeys(privateKey);
  if (process.stderr.isTTY) warn('A key on the command line stays in your shell history. Prefer --key-file.');
  return keys;
}

async function fromFile(path: string): Promise<PrivateKey[]> {
  return readPrivateKeys(await readInput(path, MAX_KEY_BYTES));
}

async function fromPipe(): Promise<PrivateKey[]> {
  if (await isSomethingPiped()) return fromFile('-');
  throw new CeError('usage', 'Give the private key with --key-file FILE, or pipe it in with --key-file -');
}

/** A forgotten flag must not leave a script waiting for ever on a pipe that nobody writes to. */
async function isSomethingPiped(): Promise<boolean> {
  if (process.stdin.isTTY) return false;
  await once(process.stdin, 'readable', { signal: AbortSignal.timeout(PIPED_KEY_MS) }).catch(() =>
    process.stdin.destroy(),
  );
  return process.stdin.readableLength > 0;
}
