import { DidError } from '@app/did';
import { CeError } from '../command/ce-error.js';
import { decodeText } from '../files/decode-text.js';
import { readInput } from '../files/read-input.js';
import { askSecret } from '../terminal/ask-secret.js';

const MAX_BYTES = 4096;

export interface PassphraseOptions {
  passphraseFile?: string;
}

/**
 * Gets the passphrase when a key first needs one, and keeps it for the command's other keys.
 * `otherInputs` are the command's other files, of which one may be standard input.
 */
export function passphraseSource(
  { passphraseFile }: PassphraseOptions,
  otherInputs: (string | undefined)[],
): () => Promise<string> {
  if (passphraseFile === '-' && otherInputs.includes('-')) {
    throw new CeError('usage', 'Standard input cannot carry the passphrase too. Give --passphrase-file a file.');
  }
  let passphrase: Promise<string> | undefined;
  return () => (passphrase ??= passphraseFile === undefined ? fromTerminal() : firstLineOf(passphraseFile));
}

async function fromTerminal(): Promise<string> {
  if (process.stdin.isTTY) return askSecret('Passphrase of the private key: ');
  throw new DidError(
    'invalid_key',
    'The private key is encrypted, and there is no terminal to ask for its passphrase on. Give --passphrase-file FILE.',
  );
}

async function firstLineOf(path: string): Promise<string> {
  const bytes = await readInput(path, MAX_BYTES).catch((error: unknown) => {
    if (!(error instanceof CeError)) throw error;
    // The usual message has the path, which may be the passphrase itself.
    const message =
      '--passphrase-file must name a readable file of at most 4 KiB, with the passphrase on its first line.';
    throw new CeError(error.kind, message, error.code);
  });
  return decodeText(bytes).replace(/[\r\n].*/s, '');
}
