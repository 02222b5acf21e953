// What the server, `ce` and the portal share of the transparency log. It is not one of the package's exports.
export { type LogAddress, presentLog, registryBase } from './log/client/log-address.js';
export { fetchCheckpoint, fetchEntries, fetchLogs, remoteTree, type RemoteLog } from './log/client/read-log.js';
export { LogFault } from './log/formats/log-fault.js';
export {
  type Checkpoint,
  checkpointText,
  cosignatureOf,
  openCheckpoint,
  readCheckpoint,
  signatureLine,
  type TreeHead,
} from './log/formats/checkpoint.js';
export { bundleOf, EntryReader, type LogEntry, recordDigest, writeEntry } from './log/formats/entries.js';
export { writeProof } from './log/formats/proof-file.js';
export { parseVerifierKey, type VerifierKey, verifierKeyOf } from './log/formats/verifier-key.js';
export { CATCH_UP_PAUSES_MS, readWitnesses, statementFits, whileCatchingUp } from './log/require-log.js';
export { fetchEntryInLog } from './log/client/read-entry.js';
export { HASH_BYTES, isSameHash, leafHash, provesConsistency } from './log/tree/merkle.js';
export { parseTilePath, type Tile, TILE_WIDTH, tileAt } from './log/tree/tile.js';
export { TiledTree } from './log/tree/tiled-tree.js';
export { TreeEdge } from './log/tree/tree-edge.js';
export { asObject, asText, type JsonObject, parseObject } from './encoding/json.js';
export { materialOf } from './records/record-keys.js';
export { readSnapshot } from './snapshot/read-snapshot.js';
export { CheckFailure } from './verifier/checklist.js';
export { readIssuer, readJwk } from './verifier/read-claims.js';
export { readAnchorNow } from './verifier/registry-lookup.js';
export { timestamp } from './statements/claim-values.js';
export type { Configuration } from './verifier/fetch-configuration.js';
