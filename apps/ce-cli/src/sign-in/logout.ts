import type { GlobalOptions } from '../command/command-definition.js';
import { registryUrl } from '../registry/connect.js';
import { printResult, warn } from '../terminal/output.js';
import { revokeTokens } from '../registry/provider.js';
import { forgetSession, readSession } from '../registry/session-store.js';

export async function logout(options: GlobalOptions): Promise<void> {
  const registry = await registryUrl(options);
  const session = await readSession(registry);
  await forgetSession(registry);
  if (session) {
    await revokeTokens(session).catch(() => {
      warn(`${session.issuer} did not confirm the end of the sign-in. It is forgotten here, and expires there.`);
    });
  }
  printResult(options, { registry, wasSignedIn: session !== undefined }, [
    session ? `Signed out of ${registry}.` : `You were not signed in to ${registry}.`,
  ]);
  if (process.env.CE_TOKEN) warn('CE_TOKEN is still set, and commands go on using it.');
}
