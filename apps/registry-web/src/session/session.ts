import type { UserManager } from 'oidc-client-ts';
import { useSyncExternalStore } from 'react';
import { unreachable } from '../api/api-error.js';
import { body, publicApi } from '../api/client.js';
import { withDigest } from './with-digest.js';

const STORAGE_PREFIX = 'iir.session.';
const RENEW_WITHIN_SECONDS = 30;

let loaded: UserManager | undefined;

/** Visitors to the public pages never load the OpenID Connect client. */
async function userManager(): Promise<UserManager> {
  return (loaded ??= await (await import('./user-manager.js')).createUserManager(STORAGE_PREFIX));
}

function hasSession(): boolean {
  try {
    return Object.keys(localStorage).some((key) => key.startsWith(STORAGE_PREFIX));
  } catch {
    return false;
  }
}

/** Browsers tell only the other tabs of a change in storage. */
const tellThisTab = (): boolean => dispatchEvent(new Event('storage'));

function subscribe(listener: () => void): () => void {
  addEventListener('storage', listener);
  return () => removeEventListener('storage', listener);
}

export function useSignedIn(): boolean {
  return useSyncExternalStore(subscribe, hasSession);
}

export async function signIn({ returnTo, signUp }: { returnTo: string; signUp?: boolean }): Promise<void> {
  // The provider sends people back to the public address only, and what is stored here could not be read there.
  const { origin } = new URL((await body(publicApi.GET('/api/v1/anchor'))).entityId);
  if (origin !== location.origin) return location.assign(origin + returnTo);

  const manager = await userManager();
  await manager.clearStaleState();
  await withDigest(() => manager.signinRedirect({ state: returnTo, prompt: signUp ? 'create' : undefined }));
}

/** Redeems the code in the address, and returns the path at which signing in began. */
export async function finishSignIn(): Promise<string> {
  const manager = await userManager();
  const { state } = await withDigest(() => manager.signinRedirectCallback());
  tellThisTab();
  return typeof state === 'string' ? state : '/organizations';
}

export async function forgetSession(): Promise<void> {
  await (await userManager()).removeUser();
  tellThisTab();
}

export async function signOut(): Promise<void> {
  const manager = await userManager();
  // A provider need offer neither revocation nor a sign-out page; the tokens leave this browser all the same.
  await manager.revokeTokens(['refresh_token']).catch(() => undefined);
  await manager.signoutRedirect().catch(async () => {
    await manager.removeUser();
    location.assign('/');
  });
}

async function currentToken(refused?: string): Promise<string | undefined> {
  const manager = await userManager();
  const user = await manager.getUser();
  if (!user) return undefined;
  const fresh = (user.expires_in ?? Infinity) > RENEW_WITHIN_SECONDS;
  if (user.access_token !== refused && (fresh || !user.refresh_token)) return user.access_token;
  if (!user.refresh_token) return undefined;
  try {
    return (await manager.signinSilent())?.access_token;
  } catch (error) {
    // Only the provider's own refusal ends the session (RFC 6749, section 5.2). An outage does not.
    if (/^(invalid|unauthorized)_/.test((error as { error?: string }).error ?? '')) return undefined;
    throw unreachable();
  }
}

let queue: Promise<unknown> = Promise.resolve();

/**
 * A token that should work, renewed if it is about to expire or is the one that the registry `refused`. A refresh
 * token works once, so callers take turns: across tabs where the browser has locks, else within this one.
 */
export async function accessToken(refused?: string): Promise<string | undefined> {
  if (navigator.locks) return navigator.locks.request(STORAGE_PREFIX, () => currentToken(refused));
  const turn = queue.then(() => currentToken(refused));
  queue = turn.catch(() => undefined);
  return turn;
}
