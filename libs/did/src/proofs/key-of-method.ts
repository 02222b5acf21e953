import { fromMultibase } from '../keys/encodings.js';
import { keyFromMultikey, multikeyOf, splitMultikey } from '../keys/multikey.js';
import type { KeyReadings } from '../keys/open-private-keys.js';
import type { PrivateKey } from '../keys/private-key.js';
import { thumbprintOf } from '../keys/public-jwk.js';
import { DidError } from '../syntax/did-error.js';

/** With no document at hand. Many name a key after its own value, which settles how an ambiguous text is read. */
export function likeliestKeyOf(methodId: string, readings: KeyReadings): PrivateKey | undefined {
  const name = methodId.split('#')[1];
  return readings.find((key) => name === key.thumbprint || name === multikeyOf(key.publicKeyJwk)) ?? readings.likely[0];
}

export function thumbprintOfDidKey(did: string): string {
  const bytes = fromMultibase(did.slice('did:key:'.length));
  const multikey = bytes && splitMultikey(bytes);
  if (!multikey) throw new DidError('invalid_did', 'The did:key holds no known type of key. Copy all of it again.');
  return thumbprintOf(keyFromMultikey(multikey));
}
