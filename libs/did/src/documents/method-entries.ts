import { DidError } from '../syntax/did-error.js';
import { isObject, type JsonObject, listOf } from '../syntax/json.js';

const MAX_METHODS = 100;
const SIGNING_RELATIONSHIPS = ['assertionMethod', 'authentication'];
const LISTS = [
  'verificationMethod',
  'publicKey',
  ...SIGNING_RELATIONSHIPS,
  'keyAgreement',
  'capabilityInvocation',
  'capabilityDelegation',
];

export interface MethodEntries {
  /** The entries that define each method, by absolute id. */
  definitions: Map<string, JsonObject[]>;
  /** The ids under a signing relationship; `undefined` when the document has no such list. */
  signingIds: Set<string> | undefined;
  assertionIds: Set<string>;
  entriesWithoutId: number;
}

export function collectMethodEntries(did: string, document: JsonObject): MethodEntries {
  const definitions = new Map<string, JsonObject[]>();
  const signingIds = new Set<string>();
  const assertionIds = new Set<string>();
  let entriesWithoutId = 0;
  let definitionCount = 0;
  for (const list of LISTS) {
    for (const entry of listOf(document[list])) {
      const written = writtenId(entry);
      if (written === undefined) {
        entriesWithoutId++;
        continue;
      }
      const id = absoluteId(did, written);
      if (SIGNING_RELATIONSHIPS.includes(list)) signingIds.add(id);
      if (list === 'assertionMethod') assertionIds.add(id);
      if (!isObject(entry) || isReference(entry)) continue;
      definitions.set(id, [...(definitions.get(id) ?? []), entry]);
      if (definitions.size > MAX_METHODS || ++definitionCount > MAX_METHODS * LISTS.length) {
        throw new DidError(
          'invalid_document',
          'The DID document has more than the limit of 100 verification methods. Remove some.',
        );
      }
    }
  }
  const hasList = SIGNING_RELATIONSHIPS.some((list) => document[list] !== undefined && document[list] !== null);
  return { definitions, signingIds: hasList ? signingIds : undefined, assertionIds, entriesWithoutId };
}

/** DID Core, section 3.2.2: a relative DID URL is resolved against the document's DID. */
export function absoluteId(did: string, id: string): string {
  return id === '' || id.startsWith('#') ? did + id : id;
}

function writtenId(entry: unknown): string | undefined {
  const id = isObject(entry) ? (typeof entry.publicKey === 'string' ? entry.publicKey : entry.id) : entry;
  return typeof id === 'string' ? id : undefined;
}

// Early drafts of DID Core wrote a reference as `{type, publicKey: id}`; JSON-LD allows `{id}`.
function isReference(entry: JsonObject): boolean {
  return typeof entry.publicKey === 'string' || Object.keys(entry).length === 1;
}
