import { decodeText, fromBase64 } from './encodings.js';
import { linesOf, settingsIn, unquoted } from './files/settings.js';
import { seedOfText } from './files/text-seed.js';
import { ed25519PrivateKey, type PrivateKey } from './private-key.js';
import { keysIfAny, MAX_KEY_LENGTH } from './read-private-keys.js';

const MIN_LENGTH = 32;
const MAX_CANDIDATES = 1000;

/** What each setting and each line would be as a key. Any text gives some, so only a public key can tell. */
export function guessPrivateKeys(input: string | Uint8Array): PrivateKey[] {
  if (input.length > MAX_KEY_LENGTH) return [];
  const text = (typeof input === 'string' ? input : decodeText(Buffer.from(input))).replace(/^\uFEFF+/, '');
  const values = [
    ...settingsIn(text).map(({ value }) => value),
    ...linesOf(text).flatMap((line) => [line, unquoted(line)]),
  ];
  return [...new Set(values)]
    .filter((value) => value.length >= MIN_LENGTH)
    .slice(0, MAX_CANDIDATES)
    .flatMap(withDecoded)
    .flatMap((value) => [...keysIfAny(value), ...keysOfSeed(value)]);
}

/** A Kubernetes secret holds each value in base64. */
function withDecoded(value: string): string[] {
  const decoded = fromBase64(value)?.toString();
  return decoded && !decoded.includes('\uFFFD') ? [value, decoded] : [value];
}

function keysOfSeed(text: string): PrivateKey[] {
  const seed = seedOfText(text);
  return seed ? [ed25519PrivateKey(Buffer.from(seed))] : [];
}
