import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { openPrivateKeys, type KeyReadings } from '@app/did';
import { CeError } from '../command/ce-error.js';
import { readInput } from '../files/read-input.js';
import { warn } from '../terminal/output.js';
import { passphraseSource, type PassphraseOptions } from './passphrase.js';

const MAX_KEY_BYTES = 64 * 1024;
const PIPED_KEY_MS = 5000;

export interface KeyOptions extends PassphraseOptions {
  keyFile?: string;
  privateKey?: string;
}

/** The readings of the user's key. `otherInput` is a further file that the command reads. */
export async function readKey(options: KeyOptions, otherInput?: string): Promise<KeyReadings> {
  const passphrase = passphraseSource(options, [options.keyFile ?? options.privateKey ?? '-', otherInput]);
  return openPrivateKeys(await keyInput(options), passphrase);
}

async function keyInput({ keyFile, privateKey }: KeyOptions): Promise<string | Buffer> {
  if (keyFile !== undefined) return fromFile(keyFile);
  if (privateKey === undefined) return fromPipe();
  // The official tool takes the path of an RSA key here too.
  if (privateKey === '-' || (await stat(privateKey).catch(() => undefined))) return fromFile(privateKey);
  if (process.stderr.isTTY) warn('A key on the command line stays in your shell history. Prefer --key-file.');
  return privateKey;
}

function fromFile(path: string): Promise<Buffer> {
  return readInput(path, MAX_KEY_BYTES);
}

async function fromPipe(): Promise<Buffer> {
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
