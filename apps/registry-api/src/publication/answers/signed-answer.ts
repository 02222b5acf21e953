import { type Signer, signJwt } from '@app/federation';
import { type Answer, cacheable, etagOf } from './answer.js';

/**
 * A JWT of the type `typ`. No two ES256 signatures are alike, so its tag is a weak one: the same, on every server, for
 * the same claims signed by the same key within the same hour.
 */
export async function signedAnswer(typ: string, claims: object, signer: Signer): Promise<Answer> {
  const { iat = 0, exp: _exp, ...lasting } = claims as { iat?: number; exp?: number };
  const etag = etagOf(JSON.stringify([typ, signer.kid, Math.floor(iat / 3600), lasting]));
  return cacheable(`application/${typ}`, await signJwt(typ, claims, signer), `W/${etag}`);
}
