import { createHash, randomUUID } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { type IssuerFacts, writeSnapshot } from '@app/federation';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { ClientBase } from 'pg';
import { Anchor } from '../../anchor/anchor.js';
import type { KeyRing } from '../../anchor/key-ring.js';
import { LookupDatabase } from '../replica/lookup-database.js';
import { Replica } from '../replica/replica.js';
import { FACTS_COLUMNS, type FactsRow, toFacts } from '../statements/issuer-facts.js';
import { SnapshotFile } from './snapshot-file.js';

/** The file may be this far behind, and a cache may keep it as long again: a minute in all. */
export const SNAPSHOT_LAG_SECONDS = 30;
/** A small registry's file is made again after every change. A large one's, which is costly, waits for more. */
const LAG_MS_AN_ISSUER = 0.2;
const RENEWAL_MS = 3600_000;
const PAGE_ROWS = 100;

export interface Snapshot {
  file: SnapshotFile;
  etag: string;
  ring: KeyRing;
  renewAt: number;
  /** When the first change that it may lack was heard of. */
  outdatedAt?: number;
}

/** The file of every served issuer. It is made when asked for, and streamed, so that its size costs no memory. */
@Injectable()
export class Snapshots implements OnApplicationShutdown {
  private latest?: Snapshot;
  private making?: Promise<void>;
  private unfinished?: Snapshot;

  constructor(
    private readonly anchor: Anchor,
    private readonly replica: Replica,
    private readonly database: LookupDatabase,
  ) {
    replica.onOutdated(() => {
      for (const snapshot of [this.latest, this.unfinished]) if (snapshot) snapshot.outdatedAt ??= Date.now();
    });
  }

  onApplicationShutdown(): void {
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
          writeSnapshot({ ...source, pages: servedIssuers(client) }),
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

async function* servedIssuers(client: ClientBase): AsyncGenerator<IssuerFacts[]> {
  // Without these the whole result may be sorted or compiled before the first row comes, and the query time out.
  await client.query('SET LOCAL enable_seqscan = off; SET LOCAL jit = off; SET LOCAL cursor_tuple_fraction = 0');
  await client.query(`
    DECLARE served NO SCROLL CURSOR FOR
    SELECT ${FACTS_COLUMNS} FROM issuers i JOIN organizations o USING (org_ctid)
    WHERE i.status = 'active' ORDER BY i.serial`);
  const fetchPage = (): Promise<{ rows: FactsRow[] }> => client.query<FactsRow>(`FETCH ${PAGE_ROWS} FROM served`);
  for (let page = fetchPage(); ;) {
    const { rows } = await page;
    if (rows.length === 0) return;
    // PostgreSQL reads the next page while this one is written. A failure is met when that page is awaited.
    page = fetchPage();
    page.catch(() => undefined);
    yield rows.map(toFacts);
  }
}
