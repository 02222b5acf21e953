import { open } from 'node:fs/promises';
import type { TrustOptions } from '@app/federation';
import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { fileError } from '../files/file-error.js';
import { registryUrl } from '../registry/connect.js';

export interface VerifyOptions extends GlobalOptions {
  at?: string;
  anchorKey?: string;
  snapshot?: string;
  requireLog?: boolean;
  witness?: string[];
  issuerOnly?: boolean;
  status: boolean;
  statusList?: string[];
  context?: string[];
}

export async function trustOptions(options: VerifyOptions): Promise<TrustOptions> {
  const { anchorKey, snapshot: path, requireLog, witness: witnesses } = options;
  if (path === undefined) return { registry: `${await registryUrl(options)}/oidfed`, anchorKey, requireLog, witnesses };
  if (anchorKey === undefined) {
    throw new CeError(
      'usage',
      'Anyone can sign a snapshot, so --snapshot needs --anchor-key. Give the key that "ce iir snapshot" printed.',
    );
  }
  try {
    const file = await open(path);
    // A folder opens, and fails only when it is read. Later it would pass for a damaged snapshot.
    if ((await file.stat()).isDirectory()) await file.read();
    return { snapshot: file.createReadStream(), anchorKey, requireLog, witnesses };
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}
