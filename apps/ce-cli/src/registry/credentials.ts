import { CeError } from '../command/ce-error.js';
import { hint } from '../env/hint.js';
import type { Credentials } from './client.js';
import { forgetSession, readSession, saveSession, withSessionLock, type Session } from './session-store.js';

/** CE_TOKEN if it is set, else the registry's stored sign-in. */
export async function credentialsFor(registry: string): Promise<Credentials> {
  const token = process.env.CE_TOKEN?.trim();
  if (token) return fixedCredentials(token, registry);
  const session = await readSession(registry);
  if (session) return renewingCredentials(session);
  throw new CeError(
    'not_signed_in',
    `You are not signed in to ${registry}. Run "${hint('ce login')}", or set CE_TOKEN.`,
  );
}

function fixedCredentials(token: string, registry: string): Credentials {
  // fetch would refuse such a header with a message that quotes it.
  if (!/^[\x21-\x7e]+$/.test(token)) {
    throw new CeError('not_signed_in', 'CE_TOKEN holds a space or an odd character. Set it to the token alone.');
  }
  const refusal = `${registry} does not accept the token in CE_TOKEN. Check it, or unset it and run "${hint('ce login')}".`;
  return { token: () => Promise.resolve(token), replace: () => Promise.reject(new CeError('not_signed_in', refusal)) };
}

export function renewingCredentials(stored: Session): Credentials {
  let session = stored;
  let renewal: Promise<void> | undefined;

  // Requests that run side by side share one renewal.
  const replace = async (stale: string): Promise<void> => {
    if (stale !== session.accessToken) return;
    renewal ??= renew(session)
      .then((renewed) => void (session = renewed))
      .finally(() => (renewal = undefined));
    await renewal;
  };
  const token = async (): Promise<string> => {
    if (isDue(session)) await replace(session.accessToken).catch(unlessUnreachable);
    return session.accessToken;
  };
  return { token, replace };
}

/** A token that is due has some life left, which may outlast the provider's outage. */
function unlessUnreachable(error: unknown): void {
  if (!(error instanceof CeError && error.kind === 'unreachable')) throw error;
}

function isDue({ renewAt, refreshToken }: Session): boolean {
  return refreshToken !== undefined && Date.now() >= (renewAt ?? Infinity);
}

async function renew({ registry, accessToken }: Session): Promise<Session> {
  const { refreshTokens } = await import('./provider.js');
  return withSessionLock(registry, async () => {
    const stored = await readSession(registry);
    const renewedByAnotherProcess = stored && stored.accessToken !== accessToken && !isDue(stored);
    if (renewedByAnotherProcess) return stored;
    const tokens = stored && (await refreshTokens(stored));
    if (!tokens) {
      await forgetSession(registry);
      throw new CeError('not_signed_in', `Your sign-in to ${registry} has ended. Run "${hint('ce login')}".`);
    }
    const renewed = { ...stored, ...tokens };
    await saveSession(renewed);
    return renewed;
  });
}
