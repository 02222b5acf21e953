import { asList, asText, isObject, type JsonObject } from '../json.js';
import { looksLikeJwt, tryDecodeJwt, type DecodedJwt } from '../statements/decode-jwt.js';
import { invalidInput } from '../verifier/checklist.js';
import { decodeText } from './decode-text.js';
import { readCredential, type Credential } from './read-credential.js';

const MAX_CREDENTIALS = 100;
const MAX_WRAPPINGS = 16;

/** Unwraps lists, presentations, envelopes and JWTs, down to the credentials in them. Throws a CheckFailure. */
export function findCredentials(text: string): Credential[] {
  const credentials: Credential[] = [];
  for (const credential of unwrap(text, 0)) {
    if (credentials.push(credential) > MAX_CREDENTIALS) {
      throw invalidInput(`The file holds more than ${MAX_CREDENTIALS} credentials. Verify them in smaller groups.`);
    }
  }
  if (credentials.length === 0) throw invalidInput('The presentation or list holds no credential.');
  return credentials;
}

function* unwrap(value: unknown, depth: number, jwt?: DecodedJwt): Generator<Credential, void> {
  if (depth > MAX_WRAPPINGS) throw invalidInput(`The credential is wrapped more than ${MAX_WRAPPINGS} levels deep.`);
  if (typeof value === 'string') yield* unwrapText(value.trim(), depth + 1);
  else if (Array.isArray(value)) for (const item of value) yield* unwrap(item, depth + 1);
  else if (!isObject(value)) throw notACredential();
  else if (hasType(value, /^EnvelopedVerifiable/)) yield* unwrap(openEnvelope(value), depth + 1);
  // A credential's own type comes first, so that it cannot hide behind a trusted one that it carries.
  else if (hasType(value, /Credential$/)) yield readCredential(value, jwt);
  else if (hasType(value, /^VerifiablePresentation$/) || 'verifiableCredential' in value) {
    yield* unwrap(asList(value.verifiableCredential), depth + 1);
  } else if ('credentialSubject' in value || (jwt && 'vct' in value)) yield readCredential(value, jwt);
  else throw notACredential(value);
}

function* unwrapText(text: string, depth: number): Generator<Credential, void> {
  if (/^[{["]/.test(text)) return yield* unwrap(parseJson(text), depth);
  // Mail programs break long lines. An SD-JWT's disclosures follow the issuer's JWT, each after a tilde.
  const [compact = ''] = text.replace(/\s+/g, '').split('~', 1);
  const jwt = tryDecodeJwt(compact);
  if (!jwt) throw notAJwt(compact);
  // The VC Data Model 1.1 puts the document in a claim; in 2.0 it is the payload.
  const document = [jwt.claims.vc, jwt.claims.vp].find(isObject) ?? jwt.claims;
  yield* unwrap(document, depth, jwt);
}

/** VC Data Model 2.0, section 4.13: the `id` is a data URL (RFC 2397). Its drafts had a semicolon for the comma. */
function openEnvelope(envelope: JsonObject): string {
  const url = asText(envelope.id ?? envelope['@id']) ?? '';
  const start = url.search(url.includes(',') ? /,/ : /;/);
  try {
    const data = decodeURIComponent(url.slice(start + 1));
    if (!url.slice(0, start).endsWith(';base64')) return data;
    return decodeText(Uint8Array.from(atob(data), (character) => character.charCodeAt(0)));
  } catch {
    throw invalidInput("The enveloped credential's id is not a readable data: URL.");
  }
}

function hasType(document: JsonObject, pattern: RegExp): boolean {
  return asList(document.type ?? document['@type']).some((type) => pattern.test(asText(type) ?? ''));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's message quotes the file, which may be a private key, so only the position is passed on.
    const position = /position (\d+)/.exec(String(error))?.[1];
    const where = position ? ` at line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw invalidInput(`The credential is not valid JSON${where}; it was cut short or edited. Download it again.`);
  }
}

function notAJwt(text: string) {
  if (/^https?:/i.test(text)) {
    return invalidInput(
      'This is only a link to a credential, as in a hosted Open Badges 2.0 badge. Download the credential itself.',
    );
  }
  if (text.startsWith('eyJ') && (looksLikeJwt(text) || text.includes('.'))) {
    return invalidInput('The JWT is cut short or damaged. Download it again.');
  }
  return notACredential();
}

function notACredential(document: JsonObject = {}) {
  return invalidInput(
    'badge' in document && 'recipient' in document
      ? 'This is an Open Badges 2.0 or older assertion, which names no DID. Ask its issuer for an Open Badges 3.0 credential.'
      : 'This is not a credential. Give an Open Badges 3.0 or W3C credential or presentation: JSON, a JWT, or a baked PNG or SVG, with no other text around it.',
  );
}
