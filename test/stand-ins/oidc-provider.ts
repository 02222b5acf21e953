import { once } from 'node:events';
import { createServer } from 'node:http';
import { jest } from '@jest/globals';
import { exportJWK, generateKeyPair, type JWTPayload, SignJWT } from 'jose';
import { Provider } from '../../apps/registry-api/src/access/sign-in/provider/oidc-library.js';
import { freePort } from '../support/server-process.js';

const REALM = '/realms/campus';
const SCOPE = 'openid profile email';
export const OUTSIDE_CLIENT_ID = 'registry-portal';

/**
 * An outside OpenID Connect provider that shares no key, state or setting with the registry. It asks for no password:
 * whoever comes is signed in as their `login_hint`, or else as "visitor".
 */
export async function startOidcProvider(redirectUri: string) {
  const port = await freePort();
  const issuer = `http://localhost:${port}${REALM}`;
  const { privateKey } = await generateKeyPair('RS256', { extractable: true });
  const profileOf = (sub: string) => ({ name: `Outside ${sub}`, email: `${sub}@campus.example` });

  // It warns that its state is in memory, which is what a stand-in wants.
  const warning = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const provider = new Provider(issuer, {
    jwks: { keys: [{ ...(await exportJWK(privateKey)), kid: 'campus-1' }] },
    clients: [{ client_id: OUTSIDE_CLIENT_ID, token_endpoint_auth_method: 'none', redirect_uris: [redirectUri] }],
    claims: { openid: ['sub'], profile: ['name'], email: ['email'] },
    cookies: { keys: ['a cookie key of the stand-in'] },
    ttl: { AccessToken: 300, IdToken: 300, Interaction: 300, Session: 300, Grant: 300 },
    interactions: { url: () => `${REALM}/login` },
    findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, ...profileOf(sub) }) }),
    extraTokenClaims: (_context, token) => ('accountId' in token ? profileOf(token.accountId) : undefined),
    features: {
      devInteractions: { enabled: false },
      resourceIndicators: {
        defaultResource: () => 'urn:campus:registry',
        useGrantedResource: () => true,
        getResourceServerInfo: () => ({ scope: SCOPE, audience: 'registry', accessTokenFormat: 'jwt' }),
      },
    },
  });

  warning.mockRestore();

  const server = createServer(async (request, response) => {
    Object.assign(request, { baseUrl: REALM, url: request.url!.slice(REALM.length) });
    if (request.url !== '/login') return provider.callback()(request, response);
    const { params } = await provider.interactionDetails(request, response);
    const accountId = String(params.login_hint ?? 'visitor');
    const grant = new provider.Grant({ accountId, clientId: OUTSIDE_CLIENT_ID });
    grant.addOIDCScope(SCOPE);
    grant.addResourceScope('urn:campus:registry', SCOPE);
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  });

  const listen = () => once(server.listen(port, '127.0.0.1'), 'listening');
  await listen();

  return {
    issuer,
    listen,
    close: () => (server.close().closeAllConnections(), once(server, 'close')),
    /** A token in the shape of Keycloak's access tokens, with these changes. */
    mint(claims: JWTPayload = {}, key: Parameters<SignJWT['sign']>[0] = privateKey, alg = 'RS256') {
      const iat = Math.floor(Date.now() / 1000);
      const usual = {
        iss: issuer,
        sub: 'kim',
        aud: 'account',
        azp: OUTSIDE_CLIENT_ID,
        typ: 'Bearer',
        scope: SCOPE,
        iat,
        exp: iat + 300,
      };
      return new SignJWT({ ...usual, ...claims }).setProtectedHeader({ alg, typ: 'JWT', kid: 'campus-1' }).sign(key);
    },
  };
}
