import { createHash } from 'node:crypto';
import { mkdir, rm, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { configPath, readIfPresent, savePrivately } from '../env/config-folder.js';
import { fileError } from '../files/file-error.js';
import { canonicalAddress } from '../env/address.js';

const LOCK_POLL_MS = 100;
/** Longer than a refresh can take, so an older lock belongs to a process that was killed. */
const LOCK_LIFE_MS = 35_000;

/** Where people sign in to a registry. */
export interface Provider {
  registry: string;
  issuer: string;
  clientId: string;
}

export interface Session extends Provider {
  accessToken: string;
  refreshToken?: string;
  /** When to ask for the next access token, in milliseconds since the epoch. */
  renewAt?: number;
}

/** Filed by address and not by environment, so that no edit of a setting can send a token to another registry. */
function pathFor(registry: string): string {
  const digest = createHash('sha256').update(canonicalAddress(registry)).digest('hex');
  return configPath(`session-${digest.slice(0, 32)}.json`);
}

/** A damaged file counts as no session: `ce login` replaces it. */
export async function readSession(registry: string): Promise<Session | undefined> {
  const bytes = await readIfPresent(pathFor(registry));
  try {
    const session = JSON.parse(String(bytes)) as Session;
    const whole = [session.issuer, session.clientId, session.accessToken].every((text) => typeof text === 'string');
    return whole && canonicalAddress(session.registry) === canonicalAddress(registry) ? session : undefined;
  } catch {
    return undefined;
  }
}

export function saveSession(session: Session): Promise<void> {
  return savePrivately(pathFor(session.registry), session);
}

export function forgetSession(registry: string): Promise<void> {
  return rm(pathFor(registry), { force: true });
}

/** A refresh token works once, and a provider that sees it twice ends the sign-in. So processes take turns. */
export async function withSessionLock<Result>(registry: string, work: () => Promise<Result>): Promise<Result> {
  const lock = `${pathFor(registry)}.lock`;
  const release = (): Promise<void> => rm(lock, { recursive: true, force: true });
  while (!(await acquire(lock))) {
    const held = await stat(lock).catch(() => undefined);
    if (held && Math.abs(Date.now() - held.mtimeMs) > LOCK_LIFE_MS) await release();
    else await sleep(LOCK_POLL_MS);
  }
  return work().finally(release);
}

async function acquire(lock: string): Promise<boolean> {
  try {
    await mkdir(lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw fileError(error, 'write', lock);
  }
}
