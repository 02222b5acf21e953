import { Readable } from 'node:stream';
import { readRecord } from '@app/federation';
import {
  asObject,
  type Configuration,
  LogFault,
  parseObject,
  readIssuer,
  readSnapshot,
  recordDigest,
  statementFits,
} from '@app/federation/log';
import { type AuditState, compact } from './audit-state.js';

/** A change is dated when it begins, and a snapshot that was made before it ended does not show it. */
const CHANGE_SECONDS = 60;
/** A server makes its snapshot again each hour. */
const OLDEST_SECONDS = 2 * 3600;

/** Where the registry's snapshot and the log differ. The log may be ahead of the snapshot, or a moment behind it. */
export class SnapshotComparison {
  /** The record of each DID that the snapshot shows otherwise than the log's latest entry. */
  private readonly differing = new Map<string, string>();
  private readonly absent: string[] = [];
  private readonly misstated: string[] = [];
  private madeAt = 0;

  private constructor(private readonly state: AuditState) {}

  static async of(snapshot: Uint8Array[], { signer }: Configuration, state: AuditState): Promise<SnapshotComparison> {
    const comparison = new SnapshotComparison(state);
    const shown = new WeakSet<object>();
    const { seal } = await readSnapshot(Readable.from(snapshot), signer, (text) => {
      const line = parseObject(text);
      const written = asObject(line.record);
      const record = readRecord(written);
      const digest = compact(recordDigest(written));
      const logged = state.issuers.get(record.sub);
      if (logged) shown.add(logged);
      if (logged?.record !== digest) comparison.differing.set(record.sub, digest);
      if (line.sub !== undefined && !statementFits(readIssuer(line), record)) comparison.misstated.push(record.sub);
    });
    for (const [did, logged] of state.issuers) if (!shown.has(logged)) comparison.absent.push(did);
    comparison.madeAt = Number(seal.iat);
    if (comparison.madeAt > Date.now() / 1000 - OLDEST_SECONDS) return comparison;
    throw new LogFault("The registry's snapshot is more than two hours old. Check this machine's clock.");
  }

  /** By the state as it is now, so ask again after reading more of the log. */
  faults(): string[] {
    const { issuers, superseded, position } = this.state;
    const isLater = (time = 0): boolean => time >= this.madeAt - CHANGE_SECONDS;
    const unlogged = [...this.differing].filter(
      ([did, digest]) => issuers.get(did)?.record !== digest && !isLater(superseded.get(digest)),
    );
    const forgotten: string[] = [];
    for (const [did, { log }] of issuers) if (log !== position.logCount) forgotten.push(did);
    return [
      ...unlogged.map(
        ([did]) =>
          `The registry serves a record of ${did} that is not ${issuers.has(did) ? 'what the log says' : 'in the log'}.`,
      ),
      ...this.misstated.map((did) => `The registry's statement about ${did} does not fit its record.`),
      ...this.absent
        .filter((did) => !isLater(issuers.get(did)?.since))
        .map((did) => `The registry has dropped ${did}, which is in the log.`),
      ...forgotten.map((did) => `The present log lacks ${did}, which an earlier one had.`),
    ];
  }

  /** No later snapshot can show these. */
  forgetOldRecords(): void {
    const { superseded } = this.state;
    for (const [digest, at] of superseded) if (at < this.madeAt - OLDEST_SECONDS) superseded.delete(digest);
  }
}
