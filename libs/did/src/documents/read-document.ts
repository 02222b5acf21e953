import { DidError } from '../syntax/did-error.js';
import { isObject, type JsonObject, printable, walk } from '../syntax/json.js';
import { isOffCurve } from '../keys/public-key.js';
import { findExposedKeys } from './exposed-keys.js';
import { collectMethodEntries, type MethodEntries } from './method-entries.js';
import { readMethod } from './read-method.js';
import type { Resolution, VerificationMethod } from './verification-method.js';

const MAX_LEVELS = 64;

/** Judges each verification method of a parsed DID document. One odd method never spoils the others. */
export function readDidDocument(did: string, document: unknown, now = new Date()): Resolution {
  checkDocument(did, document);
  const entries = collectMethodEntries(did, document);
  const facts = { did, ...entries, exposure: findExposedKeys(document), now };
  const verificationMethods = [...entries.definitions].map(([id, each]) => readMethod(id, each, facts));
  return { did, verificationMethods, warnings: warningsAbout(did, entries, verificationMethods) };
}

function checkDocument(did: string, document: unknown): asserts document is JsonObject {
  const invalid = (message: string) => new DidError('invalid_document', message);
  if (!isObject(document)) throw invalid('The DID document is not a JSON object. Serve the document itself.');
  if (typeof document.id !== 'string') throw invalid(`The DID document has no "id". Set it to ${did}.`);
  if (document.id !== did) {
    throw invalid(
      `The DID document has the id ${printable(document.id)}. Set its id to ${did}, or use the DID that it names.`,
    );
  }
  for (const { value, level } of walk(document)) {
    if (level > MAX_LEVELS && typeof value === 'object' && value !== null) {
      throw invalid('The DID document is nested deeper than the limit of 64 levels. Flatten it.');
    }
  }
}

function warningsAbout(
  did: string,
  { definitions, signingIds, entriesWithoutId }: MethodEntries,
  methods: VerificationMethod[],
): string[] {
  const warnings: string[] = [];
  if (methods.length === 0) {
    warnings.push('The document has no verification method. Add a signing key and list it under assertionMethod.');
  }
  if (!signingIds && methods.some((method) => method.usable)) {
    warnings.push(
      'The document has neither assertionMethod nor authentication, so all its signing keys count. Verifiers may refuse them: list them under assertionMethod.',
    );
  }
  for (const { id } of methods.filter((method) => method.usable && isOffCurve(method.publicKeyJwk))) {
    warnings.push(
      `The key of ${id} is not a point on the Ed25519 curve, so no proof will verify with it. Replace the key.`,
    );
  }
  for (const method of methods) if (method.usable && method.warning) warnings.push(`${method.id}: ${method.warning}`);
  const undefinedIds = [...(signingIds ?? [])].filter((id) => !definitions.has(id));
  for (const id of undefinedIds.slice(0, 10)) {
    const name = printable(id);
    warnings.push(
      definitions.has(`${did}#${id}`)
        ? `The document lists "${name}", which lacks the "#". Write "#${name}".`
        : `The document lists ${name} but does not define it. Add the method, or remove the reference.`,
    );
  }
  if (entriesWithoutId > 0)
    warnings.push('A verification method without an id was passed over. Give each method an id.');
  return warnings;
}
