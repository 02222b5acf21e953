import * as oidc from 'openid-client';
import { CeError } from '../command/ce-error.js';
import { isLoopback } from '../env/address.js';
import { hint } from '../env/hint.js';
import { networkFailure } from './network-failure.js';
import type { Provider, Session } from './session-store.js';

const TIMEOUT_SECONDS = 15;
const RENEW_EARLY_SECONDS = 60;

const CAUSES = {
  access_denied: 'The sign-in was declined in the browser.',
  expired_token: 'The code expired before it was confirmed.',
};

type Tokens = Pick<Session, 'accessToken' | 'refreshToken' | 'renewAt'>;

interface DevicePrompt {
  address: string;
  code: string;
}

/** The device flow of RFC 8628. PKCE is sent as the official tool sends it: Keycloak clients may demand it. */
export async function signInOnDevice(provider: Provider, show: (prompt: DevicePrompt) => void): Promise<Tokens> {
  let codeExpiresAt = Infinity;
  try {
    const configuration = await discover(provider);
    if (!configuration.serverMetadata().device_authorization_endpoint) {
      const next = `Ask the operator to switch it on for the client ${provider.clientId}, or set CE_TOKEN to an API token`;
      throw new CeError('refused', `${provider.issuer} does not offer the device flow. ${next}.`, 'sign_in_failed');
    }
    const verifier = oidc.randomPKCECodeVerifier();
    const request = await oidc.initiateDeviceAuthorization(configuration, {
      scope: 'openid profile email',
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    });
    codeExpiresAt = Date.now() + request.expires_in * 1000;
    show({ address: request.verification_uri_complete ?? request.verification_uri, code: request.user_code });
    return tokensOf(await oidc.pollDeviceAuthorizationGrant(configuration, request, { code_verifier: verifier }));
  } catch (error) {
    if (error instanceof CeError) throw error;
    if (Date.now() >= codeExpiresAt) throw signInFailed(CAUSES.expired_token);
    if (!(error instanceof oidc.ResponseBodyError))
      throw networkFailure(error, `the sign-in provider at ${provider.issuer}`);
    const known = Object.entries(CAUSES).find(([code]) => code === error.error)?.[1];
    throw signInFailed(known ?? `${provider.issuer} refused the sign-in: ${error.error_description ?? error.error}.`);
  }
}

/** Undefined when the provider has ended the sign-in. Any other failure throws, and leaves the session as it is. */
export async function refreshTokens(session: Session): Promise<Tokens | undefined> {
  if (!session.refreshToken) return undefined;
  try {
    const tokens = tokensOf(await oidc.refreshTokenGrant(await discover(session), session.refreshToken));
    return { ...tokens, refreshToken: tokens.refreshToken ?? session.refreshToken };
  } catch (error) {
    const refused = error instanceof oidc.ResponseBodyError || error instanceof oidc.WWWAuthenticateChallengeError;
    if (refused && [400, 401].includes(error.status)) return undefined;
    throw networkFailure(error, `the sign-in provider at ${session.issuer}`);
  }
}

export async function revokeTokens(session: Session): Promise<void> {
  const [token, type] = session.refreshToken
    ? [session.refreshToken, 'refresh_token']
    : [session.accessToken, 'access_token'];
  await oidc.tokenRevocation(await discover(session), token, { token_type_hint: type });
}

function discover({ issuer, clientId, registry }: Provider): Promise<oidc.Configuration> {
  const url = new URL(issuer);
  // Plain HTTP is for this machine, or for a registry that the user has chosen to reach that way.
  const mayBePlain = url.protocol === 'http:' && (isLoopback(url) || registry.startsWith('http:'));
  return oidc.discovery(url, clientId, undefined, oidc.None(), {
    timeout: TIMEOUT_SECONDS,
    execute: mayBePlain ? [oidc.allowInsecureRequests] : [],
  });
}

function tokensOf({ access_token, refresh_token, expires_in: life }: oidc.TokenEndpointResponse): Tokens {
  const renewAt = life === undefined ? undefined : Date.now() + Math.max(life - RENEW_EARLY_SECONDS, life / 2) * 1000;
  return { accessToken: access_token, refreshToken: refresh_token, renewAt };
}

function signInFailed(cause: string): CeError {
  return new CeError('refused', `${cause} Run "${hint('ce login')}" to try again.`, 'sign_in_failed');
}
