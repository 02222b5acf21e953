import { LRUCache } from 'lru-cache';
import { parseDid } from '../syntax/did-syntax.js';
import type { Resolution } from '../documents/verification-method.js';
import { resolveDidKey } from './did-key.js';

// A did:key never changes, and one batch asks for the same DIDs several times. Kept as text, so each caller gets its own copy.
const didKeys = new LRUCache<string, string>({ maxSize: 4 * 2 ** 20, sizeCalculation: (json) => json.length });

/** Resolves a did:web or did:key and judges each of its verification methods. A did:web is fetched anew every time. */
export async function resolveDid(
  did: string,
  { allowPrivateHosts = [] }: { allowPrivateHosts?: readonly string[] } = {},
): Promise<Resolution> {
  if (parseDid(did).method === 'web') {
    const { resolveDidWeb } = await import('./did-web.js');
    return resolveDidWeb(did, allowPrivateHosts);
  }
  const known = didKeys.get(did);
  if (known) return JSON.parse(known) as Resolution;
  const resolution = await resolveDidKey(did);
  didKeys.set(did, JSON.stringify(resolution));
  return resolution;
}
