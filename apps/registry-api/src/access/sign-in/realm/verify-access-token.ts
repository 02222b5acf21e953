import { errors, jwtVerify, type JWTVerifyGetKey, type JWTVerifyOptions, type JWTVerifyResult } from 'jose';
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
      throw tokenRefusal(`The token's "${error.claim}" is not that of an access token for this registry`);
    }
    throw tokenRefusal('The token is not one that this registry or its sign-in provider issued');
  }
}
