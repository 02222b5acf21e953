import type { Grant, KoaContextWithOIDC } from 'oidc-provider';
import type { Accounts } from '../accounts/accounts.js';
import { PORTAL_CLIENT_ID } from '../realm.js';

export const API_SCOPE = 'openid profile email';

/**
 * The clients are the registry's own, so nobody is asked for consent. A browser's tabs share one grant, and each
 * `ce login` gets its own, so that signing out of one machine leaves the others.
 */
export async function grantFor(
  { oidc }: KoaContextWithOIDC,
  audience: string,
  accounts: Accounts,
): Promise<Grant | undefined> {
  const { provider, session, client } = oidc;
  if (!session?.accountId || !client) return undefined;
  const portalGrantId = session.grantIdFor(PORTAL_CLIENT_ID);
  const portalGrant = portalGrantId ? await provider.Grant.find(portalGrantId) : undefined;
  if (portalGrant && client.clientId === PORTAL_CLIENT_ID) return portalGrant;

  // A change of password deletes the other sessions, but a request under way can save one again.
  const account = await accounts.find({ personId: session.accountId });
  const knewPassword = account && (session.loginTs ?? 0) >= Math.floor(+account.passwordSetAt / 1000);
  if (!portalGrant && !knewPassword) return undefined;

  const grant = new provider.Grant({ accountId: session.accountId, clientId: client.clientId });
  grant.addOIDCScope(`${API_SCOPE} offline_access`);
  grant.addResourceScope(audience, API_SCOPE);
  await grant.save();
  return grant;
}
