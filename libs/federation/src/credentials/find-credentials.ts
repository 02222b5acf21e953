import { asList, asText, isObject, type JsonObject } from '../encoding/json.js';
import { CheckFailure, invalidInput } from '../verifier/checklist.js';
import { parseBounded } from './bounded-json.js';
import { decodeText } from './decode-text.js';
import { documentOf, isJsonJws, readCompactJws, readJsonJws, type Jws } from './jws.js';
import { describeOtherFormat } from './other-formats.js';
import { readCredential, type Credential } from './read-credential.js';

const MAX_CREDENTIALS = 100;
const MAX_WRAPPINGS = 16;

/** A credential, or why the thing in its place cannot be read. */
export type Found = Credential | CheckFailure;

/** Unwraps lists, presentations, envelopes and JWTs, down to the credentials in them. Throws a CheckFailure. */
export function findCredentials(text: string): Found[] {
  const found: Found[] = [];
  for (const one of unwrap(text, 0)) {
    if (found.push(one) > MAX_CREDENTIALS) {
      throw invalidInput(`The file holds more than ${MAX_CREDENTIALS} credentials. Verify them in smaller groups.`);
    }
  }
  if (found.length === 0) throw invalidInput('The presentation or list holds no credential.');
  return found;
}

function* unwrap(value: unknown, depth: number, jws?: Jws): Generator<Found, void> {
  if (depth > MAX_WRAPPINGS) throw invalidInput(`The credential is wrapped more than ${MAX_WRAPPINGS} levels deep.`);
  if (typeof value === 'string') yield* unwrapText(value.trim(), depth + 1);
  else if (Array.isArray(value)) for (const item of value) yield* unwrapItem(item, depth + 1);
  else if (!isObject(value)) throw notACredential();
  else if (hasType(value, /^EnvelopedVerifiable/)) yield* unwrap(openEnvelope(value), depth + 1);
  else if (isCredential(value, jws)) yield readCredential(value, jws);
  else if (isPresentation(value)) yield* unwrap(asList(value.verifiableCredential), depth + 1);
  else if (isJsonJws(value)) yield* unwrapJws(readJsonJws(value), depth + 1);
  else throw notACredential(value);
}

function* unwrapItem(item: unknown, depth: number): Generator<Found, void> {
  try {
    yield* unwrap(item, depth);
  } catch (error) {
    if (!(error instanceof CheckFailure)) throw error;
    yield error;
  }
}

function* unwrapText(text: string, depth: number): Generator<Found, void> {
  if (/^[{["]/.test(text)) return yield* unwrap(parseJson(text), depth);
  // Mail programs break long lines.
  const compact = text.replace(/\s+/g, '');
  if (!/^(eyJ|ew[o0])[\w-]*\./.test(compact)) throw notAJwt(compact);
  yield* unwrapJws(readCompactJws(compact), depth);
}

function* unwrapJws(jws: Jws | undefined, depth: number): Generator<Found, void> {
  if (!jws) throw invalidInput('The JWT is cut short or damaged. Download it again.');
  yield* unwrap(documentOf(jws.claims), depth, jws);
}

/** VC Data Model 2.0, section 4.13: the `id` is a data URL (RFC 2397). Its drafts had a semicolon for the comma. */
function openEnvelope(envelope: JsonObject): string {
  const url = asText(envelope.id ?? envelope['@id']) ?? '';
  const other = describeOtherFormat(url);
  if (other) throw invalidInput(other);
  const start = url.search(url.includes(',') ? /,/ : /;/);
  try {
    const data = decodeURIComponent(url.slice(start + 1));
    if (!url.slice(0, start).endsWith(';base64')) return data;
    return decodeText(Uint8Array.from(atob(data), (character) => character.charCodeAt(0)));
  } catch {
    throw invalidInput("The enveloped credential's id is not a readable data: URL.");
  }
}

/** A credential's own type comes first, so that it cannot hide behind a trusted one that it carries. */
export function isCredential(document: JsonObject, jws?: Jws): boolean {
  if (hasType(document, /Credential$/)) return true;
  return !isPresentation(document) && ('credentialSubject' in document || (jws !== undefined && 'vct' in document));
}

function isPresentation(document: JsonObject): boolean {
  return hasType(document, /^VerifiablePresentation$/) || 'verifiableCredential' in document;
}

function hasType(document: JsonObject, pattern: RegExp): boolean {
  return asList(document.type ?? document['@type']).some((type) => pattern.test(asText(type) ?? ''));
}

function parseJson(text: string): unknown {
  try {
    return parseBounded(text);
  } catch (error) {
    if (error instanceof CheckFailure) throw error;
    // The parser's message quotes the file, which may be a private key, so only the position is passed on.
    const position = /position (\d+)/.exec(String(error))?.[1];
    const where = position ? ` at line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw invalidInput(
      `The credential is not valid JSON${where}; it was cut short, or changed in editing or saving. Download it again.`,
    );
  }
}

function notAJwt(text: string) {
  if (/^https?:/i.test(text)) {
    return invalidInput(
      'This is only a link to a credential, as in a hosted Open Badges 2.0 badge. Download the credential itself.',
    );
  }
  const other = describeOtherFormat(text);
  return other ? invalidInput(other) : notACredential();
}

function notACredential(document: JsonObject = {}) {
  return invalidInput(
    'badge' in document && 'recipient' in document
      ? 'This is an Open Badges 2.0 or older assertion, which names no DID. Ask its issuer for an Open Badges 3.0 credential.'
      : 'This is not a credential. Give an Open Badges 3.0 or W3C credential or presentation: JSON, a JWT, or a baked PNG or SVG, with no other text around it.',
  );
}
