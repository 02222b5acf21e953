import { DidError } from '../syntax/did-error.js';
import { readDidDocument } from '../documents/read-document.js';
import type { Resolution, VerificationMethod } from '../documents/verification-method.js';
import { fromMultibase } from '../keys/encodings.js';
import { didKeyOf, holdsPrivateKey, keyFromMultikey, type Multikey, splitMultikey } from '../keys/multikey.js';
import { algorithmsOf, thumbprintOf } from '../keys/public-jwk.js';
import { isOffCurve, offCurve, SUPPORTED_KEYS } from '../keys/public-key.js';

export async function resolveDidKey(did: string): Promise<Resolution> {
  const fingerprint = did.slice('did:key:'.length);
  const method = methodOf(`${did}#${fingerprint}`, multikeyIn(fingerprint));
  // key-did-resolver has no RSA, checks no lengths, and spends most of its time for Ed25519 on a
  // key-agreement key that no proof can use. It expands the other curves' keys, once they are known to be sound
  // and are in their usual, compressed spelling.
  const isUsualEc = method.usable && method.publicKeyJwk.kty === 'EC' && didKeyOf(method.publicKeyJwk) === did;
  if (!isUsualEc) return { did, verificationMethods: [method], warnings: [] };
  const [{ Resolver }, { getResolver }] = await Promise.all([import('did-resolver'), import('key-did-resolver')]);
  const { didDocument } = await new Resolver(getResolver()).resolve(did);
  return readDidDocument(did, didDocument);
}

function multikeyIn(fingerprint: string): Multikey {
  const bytes = fromMultibase(fingerprint);
  const multikey = bytes && splitMultikey(bytes);
  if (!multikey) {
    throw new DidError(
      'invalid_did',
      `The did:key is cut short or holds no known type of public key. ${SUPPORTED_KEYS}`,
    );
  }
  if (!multikey.hasRightLength) {
    throw new DidError(
      'invalid_did',
      `The did:key has the wrong length for its ${multikey.kind} key. Copy the whole DID again.`,
    );
  }
  if (holdsPrivateKey(multikey)) {
    throw new DidError(
      'invalid_did',
      'The did:key holds a private key. Make a new key, and the DID from its public part.',
    );
  }
  return multikey;
}

function methodOf(id: string, multikey: Multikey): VerificationMethod {
  try {
    const publicKeyJwk = keyFromMultikey(multikey);
    if (isOffCurve(publicKeyJwk)) throw offCurve('Ed25519');
    const [algorithm] = algorithmsOf(publicKeyJwk);
    return { id, usable: true, algorithm, publicKeyJwk, thumbprint: thumbprintOf(publicKeyJwk) };
  } catch (error) {
    if (!(error instanceof DidError)) throw error;
    return { id, usable: false, reason: error.message };
  }
}
