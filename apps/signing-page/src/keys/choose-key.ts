import {
  didOf,
  type KeyReadings,
  likeliestKeyOf,
  parseDid,
  type PrivateKey,
  thumbprintOfDidKey,
} from '@app/did/signing';

/** The reading that belongs to a verification method. A did:web's key is known only when the portal has named it. */
export function chooseKey(methodId: string, readings: KeyReadings, namedThumbprint?: string): PrivateKey {
  const { did, method } = parseDid(didOf(methodId));
  const expected = method === 'key' ? thumbprintOfDidKey(did) : namedThumbprint;
  const key = expected
    ? readings.find(({ thumbprint }) => thumbprint === expected)
    : likeliestKeyOf(methodId, readings);
  if (key) return key;
  throw readings.refusal ?? new Error('This key does not belong to the DID above. Choose that DID’s key file.');
}
