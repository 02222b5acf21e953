import { didOf, parseDid, resolveDid, signProof, type Algorithm, type KeyReadings, type PrivateKey } from '@app/did';
import { likeliestKeyOf } from '@app/did/signing';
import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { decodeText } from '../files/decode-text.js';
import { readInput } from '../files/read-input.js';
import { checkIsNotInput, writeWhole } from '../files/write-whole.js';
import { keyMismatch } from '../key/key-mismatch.js';
import { readKey, type KeyOptions } from '../key/read-key.js';
import { fields } from '../terminal/layout.js';
import { note, printResult, warn } from '../terminal/output.js';
import { extraMembersOf, parseChallengeFile, type ChallengeFile } from './challenge-file.js';

const MAX_CHALLENGE_BYTES = 64 * 1024;

interface Options extends GlobalOptions, KeyOptions {
  challengeFile: string;
  algorithm?: Algorithm | 'Ed25519';
  output?: string;
}

export async function signChallenge(options: Options): Promise<void> {
  const { challengeFile, keyFile, privateKey, output } = options;
  if (challengeFile === '-' && (keyFile ?? privateKey ?? '-') === '-') {
    throw new CeError('usage', 'Standard input can carry the challenge or the key, not both. Give one as a file.');
  }
  if (output !== undefined) await checkIsNotInput(output, [challengeFile, keyFile, privateKey, options.passphraseFile]);
  const challenge = parseChallengeFile(decodeText(await readInput(challengeFile, MAX_CHALLENGE_BYTES)));
  const verificationMethod = challenge.did.trim();
  const { key, checked } = await keyFor(verificationMethod, await readKey(options, challengeFile));
  const jwt = signProof(challenge, key, options.algorithm === 'Ed25519' ? 'EdDSA' : options.algorithm);

  describe(challenge);
  note(
    checked
      ? 'Signature verification: OK (matches DID public key)'
      : 'The key was not compared with the DID document, which would need the network. The registry will do that.',
  );
  if (output !== undefined) {
    await writeWhole(output, jwt);
    note(`Wrote Proof JWT to: ${output}`);
  }
  const result = { jwt, verificationMethod, ctid: challenge.ctid, aud: challenge.aud, file: output };
  printResult(options, result, output === undefined ? [jwt] : []);
}

async function keyFor(methodId: string, readings: KeyReadings): Promise<{ key: PrivateKey; checked: boolean }> {
  const { did, method } = parseDid(didOf(methodId));
  if (method === 'web') {
    const key = likeliestKeyOf(methodId, readings);
    if (key) return { key, checked: false };
    const advice =
      'A plain-text seed, or one setting among many, is found only with the DID document: use "ce iir register".';
    if (readings.refusal) throw new CeError('refused', `${readings.refusal.message} ${advice}`, readings.refusal.code);
  } else {
    const { verificationMethods } = await resolveDid(did);
    const expected = verificationMethods.find(({ id }) => id === methodId);
    if (!expected?.usable)
      throw new CeError(
        'refused',
        `${methodId} is not a signing key. Download the challenge again.`,
        'invalid_challenge',
      );
    const key = readings.find(({ thumbprint }) => thumbprint === expected.thumbprint);
    if (key) return { key, checked: true };
  }
  throw keyMismatch(did, readings);
}

/** The signature gives this DID to this organization, so the signer must see both. */
function describe(challenge: ChallengeFile): void {
  const expires = new Date(challenge.exp * 1000);
  note(
    'Signing a registration:',
    ...fields({
      '  Key': challenge.did.trim(),
      '  Organization': challenge.ctid ?? 'not named in this challenge',
      '  Registry': challenge.aud,
      '  Expires': expires.toISOString(),
    }),
  );
  if (expires <= new Date())
    warn('This challenge has expired, so the registry will refuse the proof. Download a new one.');
  const extra = extraMembersOf(challenge);
  if (extra.length > 0) warn(`These members are no part of a challenge, and are signed too: ${extra.join(', ')}.`);
}
