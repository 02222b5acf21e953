import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { addressOfEnvironment, readConfig } from '../env/config.js';
import { canonicalAddress } from '../env/address.js';
import { RegistryClient } from '../registry/client.js';
import { registryUrl } from '../registry/connect.js';
import { note, paint, printResult, warn } from '../terminal/output.js';
import { renewingCredentials } from '../registry/credentials.js';
import { signInOnDevice } from '../registry/provider.js';
import { readSession, saveSession, type Session } from '../registry/session-store.js';
import { nameOf, type Me } from './whoami.js';

export async function login(options: GlobalOptions & { env?: string }): Promise<void> {
  if (options.env !== undefined && options.url !== undefined)
    throw new CeError('usage', 'Give --env or --url, not both.');
  const registry =
    options.env === undefined ? await registryUrl(options) : addressOfEnvironment(await readConfig(), options.env);
  const already = await stillSignedIn(registry);
  const me = already ?? (await whoIsNew(await signIn(registry)));
  printResult(options, { registry, ...me }, [
    `${already ? 'Already signed' : 'Signed'} in to ${registry} as ${nameOf(me)}.`,
  ]);
  if (process.env.CE_TOKEN) warn('CE_TOKEN is set, and is used in place of this sign-in until you unset it.');
}

async function stillSignedIn(registry: string): Promise<Me | undefined> {
  const session = await readSession(registry);
  try {
    return session && (await whoIs(session));
  } catch (error) {
    if (error instanceof CeError && error.kind === 'not_signed_in') return undefined;
    throw error;
  }
}

function whoIs(session: Session): Promise<Me> {
  return new RegistryClient(session.registry, renewingCredentials(session)).get('/me');
}

/** Renewing a token that was issued this moment cannot help, and would hide why the registry refuses it. */
function whoIsNew({ registry, accessToken }: Session): Promise<Me> {
  return new RegistryClient(registry, {
    token: () => Promise.resolve(accessToken),
    replace: () => Promise.resolve(),
  }).get('/me');
}

async function signIn(registry: string): Promise<Session> {
  const { issuer, cliClientId } = await new RegistryClient(registry).get<{ issuer: string; cliClientId: string }>(
    '/sign-in',
  );
  if (!canonicalAddress(issuer).startsWith(canonicalAddress(registry) + '/')) {
    note(`${registry} signs people in through ${issuer}, and will be given your token from there.`);
  }
  const provider = { registry, issuer, clientId: cliClientId };
  const tokens = await signInOnDevice(provider, ({ address, code }) => {
    note(`Open ${address}`, ['and confirm the code ', paint('bold', code)], 'Waiting for you to sign in...');
  });
  const session = { ...provider, ...tokens };
  await saveSession(session);
  return session;
}
