import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, resolve } from 'node:path';
import { DidError, type KeyReadings } from '@app/did';
import { readInput } from '../files/read-input.js';
import type { KeyOpener } from './key-opener.js';
import { RowError, type Row } from './row.js';

const MAX_KEY_FILE_BYTES = 256 * 1024;
const PLAIN_FILE_NAME = /^[\p{L}\p{N} ._-]{1,32}\.\w{1,5}$/u;
const TEXT_SEED_LENGTH = 32;
const SECRET_PIECE = /[\w+/-]{40}/g;

export const KEY_COLUMNS = {
  PrivateKey: ['SecretKey'],
  PrivateKeyFile: ['KeyFile', 'PrivateKeyPath'],
  Algorithm: ['alg'],
};

export type KeyRow = Row<keyof typeof KEY_COLUMNS | 'DID'>;

export function keyColumn({ cells }: Row): string {
  return cells.PrivateKeyFile && !cells.PrivateKey ? 'PrivateKeyFile' : 'PrivateKey';
}

/** The readings of the row's private key. */
export async function readKeyCells(row: KeyRow, spreadsheet: string, open: KeyOpener): Promise<KeyReadings> {
  const { PrivateKey: text, PrivateKeyFile: file, DID: did } = row.cells;
  const invalid = (cause: string, fix: string) => new RowError('key_invalid', keyColumn(row), cause, fix);
  if (text && file) throw invalid('The row has both a PrivateKey and a PrivateKeyFile.', 'Empty one of the two.');
  if (!text && !file) throw invalid('The private key is empty.', 'Fill in PrivateKey or PrivateKeyFile.');

  const content = text || (await readKeyFile(keyFilePath(file, spreadsheet)));
  try {
    const keys = await open(content);
    if (did.startsWith('did:web:')) checkKeyIsNotIn(did, content.toString(), keys);
    return keys;
  } catch (error) {
    if (!(error instanceof DidError)) throw error;
    throw unreadableKey(row, error);
  }
}

export function unreadableKey(row: Row, { message }: DidError): RowError {
  let fix = "Give the DID's whole private key.";
  if (PLAIN_FILE_NAME.test(basename(row.cells.PrivateKey ?? '')))
    fix = "Put a key file's name in a PrivateKeyFile column.";
  if (message.includes('passphrase'))
    fix = 'Give --passphrase-file. Sign keys with another passphrase in a run of their own.';
  return new RowError('key_invalid', keyColumn(row), message, fix);
}

/** A relative path starts at the spreadsheet's folder, or else at the current one. */
export function keyFilePath(cell: string, spreadsheet: string): string {
  const name = cell.replace(/^"(.*)"$/, '$1').replace(/^~(?=[/\\])/, homedir());
  // The spreadsheet may come from Windows, and macOS keeps accents apart from their letters.
  const spellings = [name, name.replaceAll('\\', '/'), name.normalize('NFC'), name.normalize('NFD')];
  const paths = [dirname(spreadsheet), '.'].flatMap((folder) => spellings.map((each) => resolve(folder, each)));
  return paths.find((path) => existsSync(path)) ?? resolve(name);
}

async function readKeyFile(path: string): Promise<Buffer> {
  const name = PLAIN_FILE_NAME.test(basename(path)) ? `The key file ${basename(path)}` : 'The key file';
  const unreadable = (cause: string) => {
    const fix = "Name the key's file, by its full path or starting from the spreadsheet's folder.";
    return new RowError('key_file_unreadable', 'PrivateKeyFile', `${name} ${cause}.`, fix);
  };
  // A device or a pipe would be waited for without end.
  if (!(await stat(path).catch(() => undefined))?.isFile()) throw unreadable('was not found');
  return readInput(path, MAX_KEY_FILE_BYTES).catch(() => {
    throw unreadable('may not be read, or is larger than 256 KiB');
  });
}

/** A did:web may hold any text, and goes to the registry. A formula that builds it may have taken the wrong column. */
function checkKeyIsNotIn(did: string, keyText: string, { likely }: KeyReadings): void {
  const secrets: string[] = keyText.trimStart().startsWith('{')
    ? likely.map(({ keyObject }) => keyObject.export({ format: 'jwk' }).d ?? keyText)
    : (keyText.match(SECRET_PIECE) ?? []);
  const textSeed = keyText.trim().slice(0, TEXT_SEED_LENGTH);
  if (textSeed.length === TEXT_SEED_LENGTH && !textSeed.startsWith('did:')) secrets.push(textSeed);
  if (!secrets.some((secret) => did.includes(secret))) return;
  throw new RowError('did_invalid', 'DID', 'The DID holds the private key.', 'Take the key out of the DID cell.');
}
