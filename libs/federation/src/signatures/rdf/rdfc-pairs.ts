import jsonld from 'jsonld';
import type { Quad } from 'rdf-canonize';
import { asList, asObject, asText, excerpt, type JsonObject } from '../../encoding/json.js';
import { CheckFailure } from '../../verifier/checklist.js';
import { KNOWN_CONTEXTS, knownContext, type ContextOptions } from '../messages/contexts.js';
import { signatureNotChecked } from '../messages/failures.js';
import type { CanonicalPair } from '../messages/signed-message.js';
import { canonicalRdf, legacyCanonicalRdf, legacyFormDiffers, type Hash } from './canonical-rdf.js';
import { contextResolver } from './context-resolver.js';
import { PACKAGED_CONTEXTS } from './packaged-contexts.js';
import { readSignedGraph } from './signed-graph.js';

// jsonld's work grows with the square of a list's length.
const MAX_VALUES = 20_000;
const MAX_LIST_LENGTH = 2000;
const CREDENTIALS_V2 = 'https://www.w3.org/ns/credentials/v2';
/** What that context said of undefined terms until July 2024. */
const FORMER_VOCABULARY = { '@vocab': 'https://www.w3.org/ns/credentials/issuer-dependent#' };

/** One way to read the contexts. Some have changed under the same URL, and a signer used the text of its day. */
interface Reading {
  newest?: boolean;
  first?: JsonObject;
}

/** The likeliest pair comes first. Throws at the end if part of the credential is in none of them. */
export async function* rdfcPairs(
  options: JsonObject,
  document: JsonObject,
  hash: Hash,
  contexts: ContextOptions,
): AsyncGenerator<CanonicalPair> {
  const names = memberNames([options, document]);
  const written = asList(document['@context']);
  // Some signers name the suite's context in the proof alone.
  const ofProof = [...new Set([...written, ...asList(options['@context'])])];

  async function* pairsOf({ newest = false, first }: Reading): AsyncGenerator<CanonicalPair> {
    const load = (url: string) => loadContext(url, newest, contexts);
    const datasets = [
      await toDataset({ ...options, '@context': [...asList(first), ...ofProof] }, load),
      await toDataset({ ...document, '@context': [...asList(first), ...written] }, load),
    ] as const;
    const texts: CanonicalPair['texts'] = [
      await canonicalRdf(datasets[0], hash),
      await canonicalRdf(datasets[1], hash),
    ];
    yield pairOf(texts);
    if (texts.some(legacyFormDiffers)) {
      yield pairOf([await legacyCanonicalRdf(datasets[0], hash), await legacyCanonicalRdf(datasets[1], hash)]);
    }
  }

  const needsNewest = written.some((url) =>
    KNOWN_CONTEXTS.get(url as string)?.newTerms?.some((term) => names.has(term)),
  );
  try {
    if (needsNewest) yield* unlessUndefinedTerm(pairsOf({}));
    yield* pairsOf({ newest: needsNewest });
  } catch (error) {
    if (error instanceof UndefinedTerm && written.includes(CREDENTIALS_V2)) {
      yield* unlessUndefinedTerm(pairsOf({ first: FORMER_VOCABULARY }));
    }
    throw error;
  }
}

class UndefinedTerm extends CheckFailure {
  constructor(term: unknown) {
    super(
      'credential_signature',
      'signature_not_checked',
      `No signature can cover "${excerpt(term)}" in this credential, since none of its contexts defines it. ` +
        'It was added after signing, or the issuer must issue the credential again.',
    );
  }
}

async function* unlessUndefinedTerm(pairs: AsyncGenerator<CanonicalPair>): AsyncGenerator<CanonicalPair> {
  try {
    yield* pairs;
  } catch (error) {
    if (!(error instanceof UndefinedTerm)) throw error;
  }
}

function pairOf(texts: CanonicalPair['texts']): CanonicalPair {
  return { texts, read: () => [readSignedGraph(texts[0], 'proofPurpose'), readSignedGraph(texts[1], 'issuer')] };
}

async function loadContext(url: string, newest: boolean, options: ContextOptions): Promise<JsonObject> {
  const known = KNOWN_CONTEXTS.get(url);
  const atHand = options.vouched.get(url) ?? (newest && known ? undefined : PACKAGED_CONTEXTS.get(url));
  if (atHand) return atHand;
  if (known) return knownContext(url, known, options);
  throw signatureNotChecked(
    `The signature depends on the vocabulary ${excerpt(url)}, which this verifier does not know.`,
  );
}

async function toDataset(document: JsonObject, load: (url: string) => Promise<JsonObject>): Promise<Quad[]> {
  try {
    // Safe mode refuses what would otherwise be dropped, and so be left unsigned.
    return await jsonld.toRDF(document, { safe: true, base: null, contextResolver: contextResolver(load) });
  } catch (error) {
    if (error instanceof CheckFailure) throw error;
    const { code, details } = asObject(asObject(asObject(error).details).event);
    const term = asText(asObject(details).property ?? asObject(details).type);
    if (term) throw new UndefinedTerm(term);
    const cause = excerpt(code ?? asObject(asObject(error).details).code ?? 'malformed');
    throw signatureNotChecked(`The credential is not JSON-LD that a signature can cover in full (${cause}).`);
  }
}

function memberNames(documents: JsonObject[]): Set<string> {
  const names = new Set<string>();
  const values: unknown[] = [...documents];
  for (const value of values) {
    if (typeof value !== 'object' || value === null) continue;
    const members = Object.entries(value);
    if (members.length > MAX_LIST_LENGTH || values.length + members.length > MAX_VALUES) {
      throw signatureNotChecked('The credential has over 20,000 values, or 2,000 in one list: too many to check.');
    }
    for (const [name, member] of members) {
      names.add(name);
      values.push(member);
    }
  }
  return names;
}
