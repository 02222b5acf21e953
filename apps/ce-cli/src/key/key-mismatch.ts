import type { KeyReadings } from '@app/did';
import { CeError } from '../command/ce-error.js';

/** The failure when no reading gives a key of the DID. `otherWay` continues the advice. */
export function keyMismatch(did: string, { refusal }: KeyReadings, otherWay = ''): CeError {
  if (refusal) {
    const guessed = `Read as a plain-text seed or as settings, it gives no key of ${did} either.`;
    return new CeError('refused', `${refusal.message} ${guessed}`, refusal.code);
  }
  const message = `This private key does not belong to ${did}. Give that DID's key${otherWay}.`;
  return new CeError('refused', message, 'key_mismatch');
}
