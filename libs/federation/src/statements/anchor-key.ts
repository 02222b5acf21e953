/** The public part of an anchor's signing key. `kid` is its RFC 7638 thumbprint. */
export interface AnchorKey {
  kid: string;
  kty: 'EC';
  crv: 'P-256';
  x: string;
  y: string;
}

/** Copies the members by name, so that a private one can never be published by mistake. */
export function publishedKey({ kid, kty, crv, x, y }: AnchorKey): AnchorKey & { alg: 'ES256'; use: 'sig' } {
  return { kid, kty, crv, x, y, alg: 'ES256', use: 'sig' };
}
