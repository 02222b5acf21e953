import type { AnchorFacts } from '@app/federation';

/** The anchor's did:web document. TRQP asks that an authority's policy and endpoint can be found from its id. */
export function anchorDidDocument({ did, entityId, policyUrl, keys }: AnchorFacts): object {
  const verificationMethod = keys.map(({ kid, kty, crv, x, y }) => ({
    id: `${did}#${kid}`,
    type: 'JsonWebKey2020',
    controller: did,
    publicKeyJwk: { kid, kty, crv, x, y },
  }));
  return {
    '@context': ['https://www.w3.org/ns/did/v1', 'https://w3id.org/security/suites/jws-2020/v1'],
    id: did,
    alsoKnownAs: [entityId],
    verificationMethod,
    assertionMethod: verificationMethod.map(({ id }) => id),
    service: [
      { id: `${did}#policy`, type: 'GovernanceFramework', serviceEndpoint: policyUrl },
      { id: `${did}#openid-federation`, type: 'OpenIDFederation', serviceEndpoint: entityId },
      { id: `${did}#trqp`, type: 'TRQP', serviceEndpoint: new URL('/trqp', entityId).href },
    ],
  };
}
