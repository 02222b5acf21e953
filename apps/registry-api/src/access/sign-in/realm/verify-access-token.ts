import {
  errors,
  jwtVerify,
  type JWTVerifyGetKey,
  type JWTVerifyOptions,
  type JWTVerifyResult,
  type JWTPayload,
} from 'jose';
import { log } from '../../../platform/operations/log.js';
import { RegistryError } from '../../../platform/problems/registry-error.js';

export function tokenRefusal(cause: string): RegistryError {
  return new RegistryError('not_signed_in', `${cause}. Sign in again.`);
}

/** Checks signature, algorithm, issuer and times. `keyFor` throws a RegistryError when it cannot tell. */
export async function verifyAccessToken(
  token: string,
  keyFor: JWTVerifyGetKey,
  expected: JWTVerifyOptions,
): Promise<JWTVerifyResult> {
  try {
    return await jwtVerify(token, keyFor, { ...expected, requiredClaims: ['sub', 'exp'] });
  } catch (error) {
    if (error instanceof RegistryError) throw error;
    if (error instanceof errors.JWTExpired) throw tokenRefusal('The access token has expired');
    if (error instanceof errors.JWTClaimValidationFailed) {
      if (error.claim === 'aud') throw wrongAudience(expected.audience, error.payload.aud);
      throw tokenRefusal(`The token's "${error.claim}" is not that of an access token for this registry`);
    }
    throw tokenRefusal('The token is not one that this registry or its sign-in provider issued');
  }
}

/** The signature has held, so the provider itself issues such tokens, and signing in again would give another. */
function wrongAudience(expected: JWTVerifyOptions['audience'], received: JWTPayload['aud']): RegistryError {
  log.warn({ expected, received }, 'an access token has the wrong audience');
  const named = (audience: typeof received) => JSON.stringify(audience)?.slice(0, 300) ?? 'none';
  return new RegistryError(
    'not_signed_in',
    `The token's "aud" is ${named(received)}, but this registry expects ${named(expected)}. Ask the operator to give this client that audience at the sign-in provider, or to correct IIR_OIDC_AUDIENCE.`,
  );
}
