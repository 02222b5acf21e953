import type { Configuration } from 'oidc-provider';
import type { Accounts } from '../accounts/accounts.js';
import { apiAudience, builtInIssuer, PORTAL_CLIENT_ID, PROTOCOL, REALM, SIGNING_ALGORITHM } from '../realm/realm.js';
import { userClaims } from '../realm/user-claims.js';
import { clientsOf } from './clients.js';
import { API_SCOPE, grantFor } from './grants.js';
import { interactions } from './interactions.js';
import { errors } from './oidc-library.js';
import type { Keys } from './provider-keys.js';
import type { ProviderPages } from './provider-pages.js';

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

export function configuration(publicUrl: string, keys: Keys, accounts: Accounts, pages: ProviderPages): Configuration {
  const audience = apiAudience(publicUrl);
  return {
    jwks: { keys: [{ ...keys.privateJwk, alg: SIGNING_ALGORITHM, use: 'sig' }] },
    cookies: {
      keys: [keys.cookieKey],
      names: { session: 'iir_session', interaction: 'iir_interaction', resume: 'iir_resume' },
      long: { httpOnly: true, sameSite: 'lax', path: REALM },
    },
    clients: clientsOf(publicUrl),
    clientDefaults: { token_endpoint_auth_method: 'none', id_token_signed_response_alg: SIGNING_ALGORITHM },
    clientAuthMethods: ['none'],
    clientBasedCORS: (_context, origin) => origin === publicUrl,
    responseTypes: ['code'],
    extraParams: ['screen_hint'],
    claims: { openid: ['sub'], profile: ['name', 'preferred_username'], email: ['email', 'email_verified'] },
    routes: {
      authorization: `${PROTOCOL}/auth`,
      device_authorization: `${PROTOCOL}/auth/device`,
      token: `${PROTOCOL}/token`,
      revocation: `${PROTOCOL}/revoke`,
      end_session: `${PROTOCOL}/logout`,
      jwks: `${PROTOCOL}/certs`,
    },
    // The library's own endpoint refuses JWT access tokens.
    discovery: { userinfo_endpoint: `${builtInIssuer(publicUrl)}${PROTOCOL}/userinfo` },
    ttl: {
      AuthorizationCode: MINUTE,
      DeviceCode: 10 * MINUTE,
      Interaction: HOUR,
      AccessToken: HOUR,
      IdToken: HOUR,
      RefreshToken: 14 * DAY,
      Session: (_context, { accountId }) => (accountId ? 14 * DAY : HOUR),
      Grant: 30 * DAY,
    },

    interactions: interactions(),
    async findAccount(_context, personId) {
      const person = (await accounts.find({ personId }))?.person;
      return person && !person.disabled ? { accountId: personId, claims: () => userClaims(person) } : undefined;
    },
    loadExistingGrant: (context) => grantFor(context, audience, accounts),
    issueRefreshToken: () => true,
    rotateRefreshToken: true,
    expiresWithSession: (_context, { clientId }) => clientId === PORTAL_CLIENT_ID,
    extraTokenClaims: (_context, token) => ('grantId' in token ? { sid: token.grantId } : undefined),
    renderError: (context, out) => pages.failed(context, out),

    features: {
      devInteractions: { enabled: false },
      dPoP: { enabled: false },
      pushedAuthorizationRequests: { enabled: false },
      userinfo: { enabled: false },
      revocation: { enabled: true, allowedPolicy: (_context, client, token) => token.clientId === client.clientId },
      resourceIndicators: {
        defaultResource: () => audience,
        useGrantedResource: () => true,
        getResourceServerInfo(_context, resource) {
          if (resource !== audience) throw new errors.InvalidTarget();
          return { scope: API_SCOPE, audience, accessTokenFormat: 'jwt' };
        },
      },
      deviceFlow: {
        enabled: true,
        deviceInfo: () => ({}),
        userCodeInputSource: (context, _form, _out, error) => pages.askForCode(context, error),
        userCodeConfirmSource: (context, _form, _client, _device, code) => pages.confirmCode(context, code),
        successSource: (context) => pages.deviceSignedIn(context),
      },
      rpInitiatedLogout: {
        logoutSource: (context) => pages.signOut(context),
        postLogoutSuccessSource: (context) => pages.signedOut(context),
      },
    },
  };
}
