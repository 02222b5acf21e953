import { DidError } from '../syntax/did-error.js';
import { isObject, type JsonObject, parseJson } from '../syntax/json.js';
import { looksLikePrivateKey } from '../keys/looks-private.js';

const MAX_LENGTH = 16 * 1024;

export interface DecodedProof {
  /** The JWT without white space. */
  jwt: string;
  header: JsonObject;
  claims: JsonObject;
}

export const invalidProof = (message: string): DidError => new DidError('invalid_proof', message);

/** Checks a proof's form and size only. Nothing in the result is to be trusted before `verifyProof`. */
export function decodeProof(text: string): DecodedProof {
  const jwt = text.replace(/[\s\u00AD\u200B\u2060]+/g, '');
  if (jwt.length > MAX_LENGTH)
    throw invalidProof('The JWT is larger than the limit of 16 KiB. Sign the challenge alone.');
  const [, header, claims] = /^([\w-]+)\.([\w-]+)\.[\w-]*$/.exec(jwt) ?? [];
  if (!header || !claims) throw invalidProof(whyNotJwt(text.slice(0, MAX_LENGTH)));
  return { jwt, header: decodePart(header, 'header'), claims: decodePart(claims, 'payload') };
}

function whyNotJwt(text: string): string {
  if (!text.includes('eyJ') && looksLikePrivateKey(text)) {
    return 'This looks like a private key, not a JWT. Keep it to yourself: sign the challenge with it and send the JWT.';
  }
  if (text.trimStart().startsWith('{'))
    return 'This is JSON, not a JWT. Sign the challenge and send the JWT that results.';
  return 'A JWT is three parts of base64url, without padding, joined by dots. Copy all of it and nothing else.';
}

function decodePart(part: string, name: string): JsonObject {
  const value = parseJson(Buffer.from(part, 'base64url').toString());
  if (!isObject(value)) throw invalidProof(`The JWT's ${name} is not a JSON object. Copy the whole JWT again.`);
  return value;
}
