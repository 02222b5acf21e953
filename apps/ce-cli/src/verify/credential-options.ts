import { existsSync } from 'node:fs';
import { MAX_CREDENTIAL_BYTES, type ContextStore, type CredentialOptions } from '@app/federation';
import { CeError } from '../command/ce-error.js';
import { allowedPrivateHosts } from '../command/command-definition.js';
import { configPath, readIfPresent, savePrivately } from '../env/config-folder.js';
import { readInput } from '../files/read-input.js';
import type { VerifyOptions } from './trust-options.js';

/** So that a context fetched once also serves offline. A folder that cannot be used only means fetching again. */
const contextStore: ContextStore = {
  get: async (digest) => (await readIfPresent(pathOf(digest)).catch(() => undefined))?.toString(),
  set: (digest, text) => savePrivately(pathOf(digest), JSON.parse(text)).catch(() => undefined),
};

const pathOf = (digest: string): string => configPath(`contexts/${digest}.json`);

export async function credentialOptions(options: VerifyOptions): Promise<CredentialOptions> {
  const contexts: Record<string, Uint8Array> = {};
  for (const { url, file } of await Promise.all((options.context ?? []).map(readUrlAndFile))) {
    if (url === undefined) throw new CeError('usage', 'Write --context as URL=FILE.');
    contexts[url] = file;
  }
  return {
    at: options.at,
    status: options.status,
    statusLists: await Promise.all((options.statusList ?? []).map(readUrlAndFile)),
    contexts,
    contextStore,
    allowPrivateHosts: allowedPrivateHosts(),
  };
}

/** Both a URL and a path may hold "=", so the first one that leaves an existing file parts them. */
async function readUrlAndFile(text: string): Promise<{ url?: string; file: Uint8Array }> {
  const signs = /^[a-z][a-z0-9+.-]+:/i.test(text) ? [...text.matchAll(/=/g)].map(({ index }) => index) : [];
  const sign = signs.find((index) => existsSync(text.slice(index + 1))) ?? signs.at(-1) ?? -1;
  const file = await readInput(text.slice(sign + 1), MAX_CREDENTIAL_BYTES);
  return { url: sign < 0 ? undefined : text.slice(0, sign), file };
}
