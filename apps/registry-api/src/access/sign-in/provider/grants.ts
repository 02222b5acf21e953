import type { Grant, KoaContextWithOIDC } from 'oidc-provider';
import type { Accounts } from '../accounts/accounts.js';
import { PORTAL_CLIENT_ID } from '../realm/realm.js';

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
  const findPortalGrant = async () => (portalGrantId ? provider.Grant.find(portalGrantId) : undefined);
  const shared = client.clientId === PORTAL_CLIENT_ID && (await findPortalGrant());
  if (shared) return shared;

  const grant = new provider.Grant({ accountId: session.accountId, clientId: client.clientId });
  grant.addOIDCScope(`${API_SCOPE} offline_access`);
  grant.addResourceScope(audience, API_SCOPE);
  await grant.save();

  // A change of password deletes the other sessions, but a request under way can save one again. Checking after the
  // save leaves no gap: either the change deletes this grant, or we see the change. The session that made the change
  // has the old stamp too, but still has its grant.
  if (session.acr === (await accounts.passwordStampOf(session.accountId)) || (await findPortalGrant())) return grant;
  await grant.destroy();
  return undefined;
}
