import { DidError } from '../syntax/did-error.js';
import { isObject, parseJson, walk } from '../syntax/json.js';
import { fromBase58, fromBase64, fromHex, fromMultibase, pemBlocks, withoutLineBreaks } from './encodings.js';
import { splitMultikey } from './multikey.js';
import { keysFromBareBytes, keysFromDer, keysFromLabelledBytes } from './private-key-bytes.js';
import { keysFromJwk } from './private-key-jwk.js';
import type { PrivateKey } from './private-key.js';
import { invalidKey } from './public-key.js';

const MAX_LENGTH = 256 * 1024;
const PUBLIC_KEY = 'This is a public key or a DID. Give the private key that belongs to it.';
const UNREADABLE =
  'The private key is damaged or in an unknown form. Give all of it, as multibase (z…), PEM, DER, JWK, hex or base58.';

/** Names of JSON members that hold a private key: privateKeyMultibase, secretKeyJwk, seed and the like. */
export const PRIVATE_MEMBER = /^(private|secret)_?key|seed$/i;

/**
 * Every plausible reading of a private key, the likeliest first. Bare bytes do not name their curve,
 * and `z` is both a multibase prefix and a base58 digit, so pick the reading by its thumbprint.
 */
export function readPrivateKeys(input: string | Uint8Array): PrivateKey[] {
  if (input.length > MAX_LENGTH)
    throw invalidKey('This is too large to be a private key. Check that it is the right file.');
  const keys = typeof input === 'string' ? keysFromText(input) : keysFromFile(Buffer.from(input));
  if (keys.length === 0) throw invalidKey(UNREADABLE);
  return keys;
}

function keysFromFile(bytes: Buffer): PrivateKey[] {
  const fromDer = keysFromDer(bytes);
  if (fromDer.length > 0) return fromDer;
  const text = decodeText(bytes);
  const isBinary = /[^\P{Cc}\s]|\uFFFD/u.test(text) || !/[ -~]{8}/.test(text);
  const fromBytes = isBinary ? keysFromBareBytes(bytes) : [];
  return fromBytes.length > 0 ? fromBytes : keysFromText(text);
}

// Windows PowerShell's `>` writes UTF-16.
function decodeText(bytes: Buffer): string {
  if (bytes.length < 2 || bytes.length % 2 === 1) return bytes.toString();
  if (bytes.readUInt16BE() === 0xfffe || bytes[1] === 0) return bytes.toString('utf16le');
  if (bytes.readUInt16BE() === 0xfeff || bytes[0] === 0) return Buffer.from(bytes).swap16().toString('utf16le');
  return bytes.toString();
}

function keysFromText(input: string): PrivateKey[] {
  const text = withoutWrapping(input);
  if (text === '') throw invalidKey('The private key is empty. Give the key that belongs to the DID.');
  if (/^[{[]/.test(text)) return keysFromJson(text);
  if (text.includes('-----BEGIN')) return keysFromPem(text);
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

function keysFromPem(text: string): PrivateKey[] {
  if (/ENCRYPTED PRIVATE KEY|Proc-Type: ?4,ENCRYPTED/.test(text)) {
    throw invalidKey('The private key is encrypted. Decrypt it first: openssl pkey -in KEY.pem -out PLAIN.pem');
  }
  if (/BEGIN (OPENSSH|PGP) PRIVATE KEY/.test(text)) {
    throw invalidKey('OpenSSH and PGP keys cannot be read. Export the key as PKCS#8 PEM or as a JWK.');
  }
  if (!text.includes('PRIVATE KEY') && /PUBLIC KEY|CERTIFICATE/.test(text)) throw invalidKey(PUBLIC_KEY);
  return pemBlocks(text).flatMap(({ label, der }) => (der && label.endsWith('PRIVATE KEY') ? keysFromDer(der) : []));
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
