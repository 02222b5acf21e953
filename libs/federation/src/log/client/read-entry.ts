import { asText, type JsonObject, parseObject } from '../../encoding/json.js';
import { fromBase64 } from '../formats/base64.js';
import { type Checkpoint, cosignatureOf, openCheckpoint } from '../formats/checkpoint.js';
import { parseEntry } from '../formats/entries.js';
import { LogFault } from '../formats/log-fault.js';
import { readProof } from '../formats/proof-file.js';
import type { VerifierKey } from '../formats/verifier-key.js';
import { type Hash, leafHash, provesInclusion } from '../tree/merkle.js';
import { TILE_WIDTH } from '../tree/tile.js';
import { fetchCheckpoint, fetchEntries, fetchOfLog, type RemoteLog, remoteTree, textOf } from './read-log.js';

/** An entry that is proven to be in the tree that the log signed. */
interface Included {
  entry: JsonObject;
  index: number;
  checkpoint: Checkpoint;
}

/** What the registry calls a DID's latest entry, in a tree that the witness cosigned if one is named. */
export async function fetchLatestEntry(log: RemoteLog, sub: string, witness?: VerifierKey): Promise<Included> {
  const url = new URL(`proof?${new URLSearchParams({ sub, ...(witness && { witness: witness.vkey }) })}`, log.url);
  const missing = `The log has no entry for ${sub}${witness ? ` that ${witness.name} has cosigned` : ''}.`;
  const answer = parseObject(textOf(await fetchOfLog(url.href, missing, log)));
  const { index, hashes, note } = readProof(asText(answer.proof) ?? '');
  const checkpoint = await openCheckpoint(note, log.key);
  if (witness && !(await cosignatureOf(witness, checkpoint))) throw new LogFault(missing);
  return included(fromBase64(asText(answer.entry) ?? ''), index, hashes, checkpoint);
}

export async function fetchEntryInLog(log: RemoteLog, index: number): Promise<Included> {
  const checkpoint = await fetchCheckpoint(log);
  const { size } = checkpoint;
  const bytes = index < size && (await fetchEntries(log, size, Math.floor(index / TILE_WIDTH)))[index % TILE_WIDTH];
  if (!bytes) throw new LogFault(`The log has no entry ${index}: its last is ${size - 1}.`);
  return included(bytes, index, await remoteTree(log, size).inclusionProof(index), checkpoint);
}

function included(bytes: Uint8Array, index: number, proof: Hash[], checkpoint: Checkpoint): Included {
  if (provesInclusion(proof, leafHash(bytes), index, checkpoint))
    return { entry: parseEntry(bytes), index, checkpoint };
  throw new LogFault(`Entry ${index} is not the one that the log signed; it was changed or forged.`);
}
