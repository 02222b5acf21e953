import { DidError } from '../syntax/did-error.js';
import { isObject, parseJson, walk } from '../syntax/json.js';
import { decodeText, fromBase58, fromBase64, fromHex, fromMultibase, withoutLineBreaks } from './encodings.js';
import { binaryKind, ForeignFile, foreignFormat } from './files/file-kinds.js';
import { settingsIn } from './files/settings.js';
import { LockedKey } from './locked-key.js';
import { splitMultikey } from './multikey.js';
import { keysFromBareBytes, keysFromDer, keysFromLabelledBytes } from './private-key-bytes.js';
import { keysFromJwk } from './private-key-jwk.js';
import { keysFromPem } from './private-key-pem.js';
import type { PrivateKey } from './private-key.js';
import { invalidKey } from './public-key.js';

export const MAX_KEY_LENGTH = 256 * 1024;
const PUBLIC_KEY = 'This is a public key or a DID. Give the private key that belongs to it.';
const UNREADABLE =
  'The private key is damaged or in an unknown form. Give all of it, as multibase (z…), PEM, DER, OpenSSH, JWK, hex or base58.';
const JAVA_KEYSTORE =
  'This is a Java keystore. Convert it: keytool -importkeystore -srckeystore KEY.jks -destkeystore KEY.p12 -deststoretype PKCS12';
const KEY_SETTING = /(?:private|secret|signing)[_.-]?key|seed/i;

/** Names of JSON members that hold a private key: privateKeyMultibase, secretKeyJwk, seed and the like. */
export const PRIVATE_MEMBER = /^(private|secret)_?key|seed$/i;

/**
 * Every plausible reading of a private key, the likeliest first. Bare bytes do not name their curve,
 * and `z` is both a multibase prefix and a base58 digit, so pick the reading by its thumbprint.
 */
export function readPrivateKeys(input: string | Uint8Array): PrivateKey[] {
  if (input.length > MAX_KEY_LENGTH)
    throw invalidKey('This is too large to be a private key. Check that it is the right file.');
  const keys = typeof input === 'string' ? keysFromTextOrSetting(input) : keysFromFile(Buffer.from(input));
  if (keys.length === 0) throw invalidKey(UNREADABLE);
  return keys;
}

/** The same, with no reading in place of a refusal. */
export function keysIfAny(text: string): PrivateKey[] {
  const keys = attempt(text);
  return keys instanceof DidError ? [] : keys;
}

function attempt(text: string): PrivateKey[] | DidError {
  try {
    return keysFromText(text);
  } catch (error) {
    if (error instanceof DidError) return error;
    throw error;
  }
}

/** A settings file is read when it names one key. Among several, only the DID can choose: see `guessPrivateKeys`. */
function keysFromTextOrSetting(text: string): PrivateKey[] {
  const whole = attempt(text);
  if (whole instanceof LockedKey) throw whole;
  if (!(whole instanceof DidError) && whole.length > 0) return whole;
  const named = settingsIn(text).filter(({ name }) => KEY_SETTING.test(name));
  const outcomes = [...new Set(named.map(({ value }) => value))].map(attempt);
  const [only, second] = outcomes.filter(
    (each) => each instanceof LockedKey || (Array.isArray(each) && each.length > 0),
  );
  if (second) throw invalidKey("The settings hold several private keys. Give the line with the DID's key alone.");
  const outcome = only ?? whole;
  if (outcome instanceof DidError) throw outcome;
  return outcome;
}

function keysFromFile(bytes: Buffer): PrivateKey[] {
  if (binaryKind(bytes) === 'java-keystore') throw new ForeignFile(JAVA_KEYSTORE);
  const fromDer = keysFromDer(bytes);
  if (fromDer.length > 0) return fromDer;
  const text = decodeText(bytes);
  const isBinary = /[^\P{Cc}\s]|\uFFFD/u.test(text) || !/[ -~]{8}/.test(text);
  const fromBytes = isBinary ? keysFromBareBytes(bytes) : [];
  return fromBytes.length > 0 ? fromBytes : keysFromTextOrSetting(text);
}

function keysFromText(input: string): PrivateKey[] {
  const text = withoutWrapping(input);
  if (text === '') throw invalidKey('The private key is empty. Give the key that belongs to the DID.');
  // An INI or TOML file starts with a bracket too.
  if (/^[{[]/.test(text) && !/^\[[a-z][\w. -]*\]/i.test(text)) return keysFromJson(text);
  const foreign = foreignFormat(text);
  if (foreign) throw new ForeignFile(foreign);
  if (text.includes('-----BEGIN')) {
    if (!text.includes('PRIVATE KEY') && /PUBLIC KEY|CERTIFICATE/.test(text)) throw invalidKey(PUBLIC_KEY);
    return keysFromPem(text);
  }
  return keysFromDigits(withoutLineBreaks(text).replace(/^["'`‘“]{1,3}|["'`’”]{1,3}$/g, ''));
}

// A key that was copied from a chat or a configuration file may come in a code fence, or under lines of comment.
function withoutWrapping(input: string): string {
  const lines = input
    .replace(/\p{Cf}/gu, '')
    .trim()
    .split('\n');
  return lines
    .filter((line) => !/^(```[a-z]{0,10}\s*$|(#|\/\/) )/.test(line))
    .join('\n')
    .trim();
}

function keysFromJson(text: string): PrivateKey[] {
  const json = parseJson(text);
  if (json === undefined)
    throw invalidKey('The private key starts as JSON but is not valid JSON. Copy all of it again.');
  const keys: PrivateKey[] = [];
  let refusal: DidError | undefined;
  for (const { name, value } of walk(json)) {
    try {
      if (isObject(value) && 'kty' in value && 'd' in value) keys.push(...keysFromJwk(value));
      else if (typeof value === 'string' && PRIVATE_MEMBER.test(name)) keys.push(...keysFromText(value));
    } catch (error) {
      // A key file may hold a key-agreement key beside the signing key.
      if (!(error instanceof DidError)) throw error;
      refusal ??= error;
    }
  }
  if (keys.length > 0) return keys;
  throw (
    refusal ??
    invalidKey('The JSON holds no readable private key. Give a JWK with "d", or a key pair with its private half.')
  );
}

function keysFromDigits(text: string): PrivateKey[] {
  if (text.startsWith('did:')) throw invalidKey(PUBLIC_KEY);
  const multibase = fromMultibase(text);
  if (text.startsWith('z') && multibase) {
    const labelled = keysFromLabelledBytes(multibase);
    // A bare key of 48 or 64 bytes can start like a prefix, but then its rest has no key's length.
    if (labelled.length > 0) return labelled;
    if (splitMultikey(multibase)?.hasRightLength && multibase.length > 32) throw invalidKey(PUBLIC_KEY);
  }
  const hex = fromHex(text);
  const decodings = hex
    ? [hex]
    : [multibase, fromBase58(text), fromBase64(text)].filter((bytes) => bytes !== undefined);
  const labelled = decodings.flatMap(keysFromLabelledBytes);
  return labelled.length > 0 ? labelled : decodings.flatMap(keysFromBareBytes);
}
