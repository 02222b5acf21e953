import { toBase64url } from '../encoding/base64url.js';

/** An anchor key, wherever it is kept. `kid` is its thumbprint, and `sign` gives the ES256 signature as r, then s. */
export interface Signer {
  kid: string;
  sign(data: Uint8Array): Uint8Array | Promise<Uint8Array>;
}

export async function signJwt(typ: string, claims: object, signer: Signer): Promise<string> {
  const header = toBase64url(JSON.stringify({ alg: 'ES256', typ, kid: signer.kid }));
  const signed = `${header}.${toBase64url(JSON.stringify(claims))}`;
  return `${signed}.${toBase64url(await signer.sign(new TextEncoder().encode(signed)))}`;
}
