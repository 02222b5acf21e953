import { createHash, randomUUID } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { writeSnapshot } from '@app/federation';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Anchor } from '../../anchor/anchor.js';
import type { KeyRing } from '../../anchor/key-ring.js';
import { LookupDatabase } from '../replica/lookup-database.js';
import { Replica } from '../replica/replica.js';
import { issuerPages } from './issuer-pages.js';
import { SnapshotFile } from './snapshot-file.js';

/** The file may be this far behind, and a cache may keep it as long again: a minute in all. */
export const SNAPSHOT_LAG_SECONDS = 30;
/** A small registry's file is made again after every change. A large one's, which is costly, waits for more. */
const LAG_MS_AN_ISSUER = 0.2;
const RENEWAL_MS = 3600_000;

export interface Snapshot {
  file: SnapshotFile;
  etag: string;
  ring: KeyRing;
  renewAt: number;
  /** When the first change that it may lack was heard of. */
  outdatedAt?: number;
}

/** The plain snapshot, and the one with records. */
@Injectable()
export class Snapshots implements OnApplicationShutdown {
  readonly plain: SnapshotMaker;
  readonly withRecords: SnapshotMaker;

  constructor(anchor: Anchor, replica: Replica, database: LookupDatabase) {
    this.plain = new SnapshotMaker(anchor, replica, database, false);
    this.withRecords = new SnapshotMaker(anchor, replica, database, true);
  }

  onApplicationShutdown(): void {
    this.plain.close();
    this.withRecords.close();
  }
}

/** One file of all issuers. It is made when asked for, and streamed, so that its size costs no memory. */
class SnapshotMaker {
  private latest?: Snapshot;
  private making?: Promise<void>;
  private unfinished?: Snapshot;

  constructor(
    private readonly anchor: Anchor,
    private readonly replica: Replica,
    private readonly database: LookupDatabase,
    private readonly records: boolean,
  ) {
    replica.onOutdated(() => {
      for (const snapshot of [this.latest, this.unfinished]) if (snapshot) snapshot.outdatedAt ??= Date.now();
    });
  }

  close(): void {
    this.latest?.file.release();
  }

  /** Hands the snapshot to `use` while it is certain to be open. */
  async withLatest(use: (snapshot: Snapshot) => void): Promise<void> {
    await this.replica.requireServing();
    const askedAt = Date.now();
    while (!this.latest || !this.isGood(this.latest, askedAt)) {
      await (this.making ??= this.make().finally(() => (this.making = this.unfinished = undefined)));
    }
    use(this.latest);
  }

  private isGood({ ring, renewAt, outdatedAt = Infinity }: Snapshot, askedAt: number): boolean {
    const allowedLag = Math.min(this.replica.index.servedCount * LAG_MS_AN_ISSUER, SNAPSHOT_LAG_SECONDS * 1000);
    return ring === this.anchor.keys && askedAt < renewAt && askedAt < outdatedAt + Math.floor(allowedLag);
  }

  private async make(): Promise<void> {
    const file = await SnapshotFile.create();
    const now = new Date();
    const ring = this.anchor.keys;
    const renewAt = Math.min(now.getTime() + RENEWAL_MS, ring.nextChangeAfter(now));
    const snapshot = (this.unfinished = { file, etag: `"${randomUUID()}"`, ring, renewAt });
    const source = { anchor: this.anchor.factsAt(now), signer: ring.signerAt(now), sha256: createHash('sha256'), now };
    try {
      await this.database.atOneMoment((client) =>
        pipeline(
          writeSnapshot({ ...source, records: this.records, pages: issuerPages(client, this.records) }),
          createGzip({ level: 4, chunkSize: 256 * 1024 }),
          (gzipped: AsyncIterable<Buffer>) => file.fill(gzipped),
        ),
      );
    } catch (error) {
      file.release();
      throw error;
    }
    this.latest?.file.release();
    this.latest = snapshot;
  }
}
