import { DidError } from '../syntax/did-error.js';
import { ForeignFile } from './files/file-kinds.js';
import { guessPrivateKeys } from './guess-private-keys.js';
import { LockedKey } from './locked-key.js';
import type { PrivateKey } from './private-key.js';
import { readPrivateKeys } from './read-private-keys.js';

export interface KeyReadings {
  /** The readings that the input's form suggests, the likeliest first. */
  likely: PrivateKey[];
  /** Why `likely` is empty. It is the error to show when no guess fits either. */
  refusal?: DidError;
  /** The first reading that fits. It tries guesses too, so `fits` must compare with a public key. */
  find(fits: (key: PrivateKey) => boolean): PrivateKey | undefined;
}

/** Reads a key in any form that people have it in. `askPassphrase` is called only for an encrypted one. */
export async function openPrivateKeys(
  input: string | Uint8Array,
  askPassphrase: () => string | Promise<string>,
): Promise<KeyReadings> {
  try {
    return readings(readPrivateKeys(input), () => guessPrivateKeys(input));
  } catch (error) {
    if (!(error instanceof DidError) || error instanceof ForeignFile) throw error;
    if (error instanceof LockedKey) {
      // Loaded late, with its ciphers and ASN.1, because few keys are encrypted.
      const { unlock } = await import('./unlock.js');
      return readings(await unlock(error.lock, askPassphrase), () => []);
    }
    const guesses = guessPrivateKeys(input);
    if (guesses.length === 0) throw error;
    return { ...readings([], () => guesses), refusal: error };
  }
}

function readings(likely: PrivateKey[], guess: () => PrivateKey[]): KeyReadings {
  return { likely, find: (fits) => likely.find(fits) ?? guess().find(fits) };
}
