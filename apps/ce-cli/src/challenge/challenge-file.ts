import { DidError } from '@app/did';
import { type ChallengeFile, readChallenge } from '@app/did/signing';
import { CeError } from '../command/ce-error.js';

export { type ChallengeFile, extraMembersOf } from '@app/did/signing';

export function parseChallengeFile(text: string): ChallengeFile {
  try {
    return readChallenge(text);
  } catch (error) {
    if (!(error instanceof DidError)) throw error;
    throw new CeError('refused', error.message.replace(/\.$/, ' as --challenge-file.'), 'invalid_challenge');
  }
}
