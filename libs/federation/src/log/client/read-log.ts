import { asList, parseObject } from '../../encoding/json.js';
import { type RequestOptions, requestBytes, unusable } from '../../verifier/registry-request.js';
import { type Checkpoint, openCheckpoint } from '../formats/checkpoint.js';
import { entriesOf } from '../formats/entries.js';
import { LogFault } from '../formats/log-fault.js';
import type { VerifierKey } from '../formats/verifier-key.js';
import { HASH_BYTES } from '../tree/merkle.js';
import { TILE_WIDTH, tileAt, tilePath } from '../tree/tile.js';
import { TiledTree } from '../tree/tiled-tree.js';
import { type LogAddress, logAddress } from './log-address.js';

const MAX_BUNDLE_BYTES = TILE_WIDTH * 65_537;

export type RemoteLog = LogAddress & RequestOptions;

/** What a log must have is a fault of the log when it is not there. `missing` says so. */
export async function fetchOfLog(url: string, missing: string, options: RequestOptions): Promise<Uint8Array> {
  const { bytes, ...answer } = await requestBytes(new URL(url), 'log', options, MAX_BUNDLE_BYTES);
  if (answer.status === 200) return bytes;
  throw answer.status === 404 ? new LogFault(missing) : unusable({ ...answer, body: '' }, 'log');
}

export const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** Oldest first. Nothing signs this list. */
export async function fetchLogs(base: string, options: RequestOptions): Promise<LogAddress[]> {
  const { logs } = parseObject(textOf(await fetchOfLog(`${base}/log`, 'The registry lists no log.', options)));
  return asList(logs).flatMap((log) => logAddress(base, log) ?? []);
}

/** The latest checkpoint, or the latest that a witness cosigned. Only the log's own signature is checked. */
export async function fetchCheckpoint(log: RemoteLog, witness?: VerifierKey): Promise<Checkpoint> {
  const query = witness ? `?${new URLSearchParams({ witness: witness.vkey })}` : '';
  const missing = witness ? `${witness.name} has not cosigned the log.` : 'The log has no checkpoint.';
  return openCheckpoint(textOf(await fetchOfLog(`${log.url}/checkpoint${query}`, missing, log)), log.key);
}

export function remoteTree(log: RemoteLog, size: number): TiledTree {
  return new TiledTree(size, async (tile) => {
    const path = tilePath(tile);
    const hashes = await fetchOfLog(`${log.url}/${path}`, `The log lacks ${path}.`, log);
    if (hashes.length !== tile.width * HASH_BYTES) throw new LogFault(`The log's ${path} has the wrong length.`);
    return hashes;
  });
}

/** The entries of one bundle of a tree of `size` leaves. Nothing is known of them until they are hashed. */
export async function fetchEntries(log: RemoteLog, size: number, number: number): Promise<Uint8Array[]> {
  const tile = tileAt(size, 0, number);
  const path = tilePath({ ...tile, level: 'entries' });
  const entries = entriesOf(await fetchOfLog(`${log.url}/${path}`, `The log lacks ${path}.`, log));
  if (entries?.length !== tile.width) throw new LogFault(`The log's ${path} does not hold ${tile.width} entries.`);
  return entries;
}
