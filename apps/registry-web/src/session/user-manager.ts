import { UserManager, WebStorageStateStore } from 'oidc-client-ts';
import { body, publicApi } from '../api/client.js';

/** The sign-in is kept in local storage, under `prefix`, so that it outlasts a reload and holds in a new tab. */
export async function createUserManager(prefix: string): Promise<UserManager> {
  const provider = await body(publicApi.GET('/api/v1/sign-in'));
  return new UserManager({
    authority: provider.issuer,
    client_id: provider.clientId,
    redirect_uri: `${location.origin}/signed-in`,
    post_logout_redirect_uri: `${location.origin}/`,
    // Keycloak and others issue refresh tokens without `offline_access`, which would outlive their sign-out.
    scope: 'openid profile email',
    extraQueryParams: provider.audience ? { audience: provider.audience } : {},
    userStore: new WebStorageStateStore({ prefix, store: localStorage }),
    // Tokens are renewed when needed, under a lock. Timers in two tabs would spend one refresh token twice.
    automaticSilentRenew: false,
    requestTimeoutInSeconds: 20,
  });
}
