import { bytesToHex } from '@noble/hashes/utils.js';
import rdfCanonize, { type Quad, type Term } from 'rdf-canonize';
import { signatureNotChecked } from '../messages/failures.js';

export type Hash = (data: Uint8Array) => Uint8Array;

// Look-alike blank nodes can keep RDFC-1.0 busy for years (its section 7.1). An honest transcript stays far below both.
const MAX_DEEP_ITERATIONS = 1000;
const MAX_STEPS = 50_000;

/** RDFC-1.0. */
export function canonicalRdf(dataset: Quad[], hash: Hash): Promise<string> {
  return canonize(rdfCanonize, 'RDFC-1.0', dataset, hash);
}

/** Its forerunner, which left tabs and other control characters unescaped. Issuers still sign with it. */
export async function legacyCanonicalRdf(dataset: Quad[], hash: Hash): Promise<string> {
  const { default: library } = await import('rdf-canonize-3');
  const labelled = (term: Term) => (term.termType === 'BlankNode' ? { ...term, value: `_:${term.value}` } : term);
  const quads = dataset.map(({ subject, predicate, object, graph }) => ({
    subject: labelled(subject),
    predicate,
    object: labelled(object),
    graph: labelled(graph),
  }));
  return canonize(library, 'URDNA2015', quads, hash);
}

export function legacyFormDiffers(canonical: string): boolean {
  return /\\[btfu]/.test(canonical);
}

async function canonize(library: typeof rdfCanonize, algorithm: string, dataset: Quad[], hash: Hash): Promise<string> {
  let steps = 0;
  const isSpent = () => (steps += 1) > MAX_STEPS;
  const createMessageDigest = () => {
    if (isSpent()) throw new RangeError('Too much work.');
    let text = '';
    return { update: (more: string) => (text += more), digest: () => bytesToHex(hash(new TextEncoder().encode(text))) };
  };
  // The library asks its signal as it tries the orders of look-alike nodes, so that work is counted too.
  const signal = {
    get aborted() {
      return isSpent();
    },
  };
  try {
    return await library.canonize(dataset, {
      algorithm,
      format: 'application/n-quads',
      maxDeepIterations: MAX_DEEP_ITERATIONS,
      createMessageDigest,
      signal,
    });
  } catch {
    throw signatureNotChecked(
      'The credential has so many look-alike parts that checking it is past the limit of work.',
    );
  }
}
