import { sha256, sha384 } from '@noble/hashes/sha2.js';
import { base58 } from '@scure/base';
import { fromBase64url } from '../encoding/base64url.js';
import { joinBytes } from '../encoding/byte-streams.js';
import { idOf, readContent } from '../credentials/content.js';
import { decodePart } from '../credentials/jws.js';
import { asList, asObject, asText, excerpt, type JsonObject } from '../encoding/json.js';
import { canonicalJson } from './messages/canonical-json.js';
import type { ContextOptions } from './messages/contexts.js';
import { signatureInvalid, signatureMalformed, signatureNotChecked } from './messages/failures.js';
import { decodeSignature } from './jwt-message.js';
import type { CanonicalPair, SignedMessage } from './messages/signed-message.js';

const SUITES = new Map<unknown, { form: 'rdfc' | 'jcs'; family: 'EdDSA' | 'ECDSA' }>([
  ['Ed25519Signature2018', { form: 'rdfc', family: 'EdDSA' }],
  ['Ed25519Signature2020', { form: 'rdfc', family: 'EdDSA' }],
  ['eddsa-2022', { form: 'rdfc', family: 'EdDSA' }],
  ['eddsa-rdfc-2022', { form: 'rdfc', family: 'EdDSA' }],
  ['eddsa-jcs-2022', { form: 'jcs', family: 'EdDSA' }],
  ['ecdsa-rdfc-2019', { form: 'rdfc', family: 'ECDSA' }],
  ['ecdsa-jcs-2019', { form: 'jcs', family: 'ECDSA' }],
]);

/** Data Integrity, section 4.4. Signers differ on a few details, so there may be more than one message to try. */
export async function* embeddedMessages(
  credential: JsonObject,
  proof: JsonObject,
  contexts: ContextOptions,
): AsyncGenerator<SignedMessage> {
  const name = asList(proof.type).includes('DataIntegrityProof') ? proof.cryptosuite : asList(proof.type)[0];
  const suite = SUITES.get(name);
  if (!asText(name) || (proof.proofValue ?? proof.jws ?? proof.signatureValue) === undefined)
    throw signatureMalformed();
  if (!suite) throw signatureNotChecked(`The credential is signed with ${excerpt(name)}, which this verifier lacks.`);

  const { signature, prefix, options } = name === 'Ed25519Signature2018' ? detachedJws(proof) : multibaseValue(proof);
  const isP384 = suite.family === 'ECDSA' && signature.length === 96;
  if (signature.length !== 64 && !isP384) throw signatureMalformed();
  const algorithm = suite.family === 'EdDSA' ? 'EdDSA' : isP384 ? 'ES384' : 'ES256';
  const hash = isP384 ? sha384 : sha256;

  const previous = previousProofs(credential, proof);
  const { proof: _all, ...unsecured } = credential;
  const document = previous.length > 0 ? { ...unsecured, proof: previous } : unsecured;
  const pairs =
    suite.form === 'jcs'
      ? [jcsPair(options, document)]
      : (await import('./rdf/rdfc-pairs.js')).rdfcPairs(options, document, hash, contexts);

  for await (const pair of pairs) {
    const encoder = new TextEncoder();
    const data = joinBytes([encoder.encode(prefix), ...pair.texts.map((text) => hash(encoder.encode(text)))]);
    yield { algorithm, signature, data, content: () => contentOf(pair) };
  }
}

/** The proofs that a link of a proof chain covers. */
export function previousProofs(credential: JsonObject, proof: JsonObject): JsonObject[] {
  const all = asList(credential.proof).map(asObject);
  if (asList(proof.previousProof).length > all.length) throw signatureMalformed();
  return asList(proof.previousProof).map((id) => {
    const previous = all.find((other) => other.id === id && other !== proof);
    if (!previous) throw signatureInvalid('The signature covers an earlier one, which was taken out of the file.');
    return previous;
  });
}

function contentOf(pair: CanonicalPair) {
  const [options, document] = pair.read();
  // A key may also sign to log in, and such a signature asserts nothing.
  if (!asList(options.proofPurpose).some((purpose) => /(^|[#:])assertionMethod$/.test(idOf(purpose) ?? ''))) {
    throw signatureInvalid('The signature was not made to issue a credential: its purpose is not assertionMethod.');
  }
  return readContent(document, {}, options);
}

function multibaseValue({ proofValue, ...options }: JsonObject) {
  const text = asText(proofValue) ?? '';
  if (!text.startsWith('z') || text.length > 200) throw signatureMalformed();
  return { signature: decodeSignature(text.slice(1), (digits) => base58.decode(digits)), prefix: '', options };
}

/** RFC 7797: the hashes follow the header and a dot, not encoded. */
function detachedJws({ jws, ...options }: JsonObject) {
  const [, header = '', signature = ''] = /^([\w-]+)\.\.([\w-]+)$/.exec(asText(jws) ?? '') ?? [];
  const { alg, b64, crit } = asObject(decodePart(header));
  if (alg !== 'EdDSA' || b64 !== false || JSON.stringify(crit) !== '["b64"]') throw signatureMalformed();
  return { signature: decodeSignature(signature, fromBase64url), prefix: `${header}.`, options };
}

/** EdDSA Cryptosuites, section 3.3.2: contexts that were added after the proof's own are not signed. */
function jcsPair(options: JsonObject, written: JsonObject): CanonicalPair {
  const signed = options['@context'];
  const start = asList(written['@context']).slice(0, asList(signed).length);
  if (canonicalJson(start) !== canonicalJson(asList(signed))) {
    throw signatureInvalid("The credential's contexts are not those that were signed.");
  }
  const document = signed === undefined ? written : { ...written, '@context': signed };
  return { texts: [canonicalJson(options), canonicalJson(document)], read: () => [options, document] };
}
