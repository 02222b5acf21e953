import { tmpdir } from 'node:os';
import { signJwt, type Signer, STATEMENT_LIFETIME_SECONDS } from '@app/federation';
import { log } from '../../platform/operations/log.js';
import type { Outdated, Replica } from '../replica/replica.js';
import { AnswerStore, type Statement } from './answer-store.js';
import { BatchLoader } from './batch-loader.js';

/** Renewal comes at a random point of these hours before half-life, so that what was signed together is not due together. */
const RENEWAL_SPREAD_SECONDS = 3 * 3600;
const TIDY_INTERVAL_MS = 10 * 60_000;

/** Each kind of answer has a part of IIR_ANSWER_STORE_MB to itself, so that none can crowd out another. */
export const SHARES = { plain: 1 / 2, bulky: 1 / 4, records: 1 / 4 };

interface ShelfOptions {
  megabytes: number;
  batchSize: number;
  /** Reads and signs. It leaves out the DIDs that have no answer. */
  build(dids: string[]): Promise<Map<string, Statement>>;
}

/** Signed answers by DID, bounded in bytes of disk, which are dropped as their DIDs change. */
export class Shelf {
  readonly store: AnswerStore;
  private readonly loader: BatchLoader<Statement>;

  constructor(
    private readonly replica: Replica,
    options: ShelfOptions,
  ) {
    const folder = tmpdir();
    this.store = new AnswerStore({
      folder,
      maxBytes: options.megabytes * 1e6,
      onFault: (err) =>
        log.warn(
          { err, folder },
          'answers cannot be kept on disk, so lookups sign them each time. Free some space, or set TMPDIR to a writable folder',
        ),
    });
    this.loader = new BatchLoader<Statement>({
      batchSize: options.batchSize,
      read: (dids) => options.build(dids),
      keep: (did, statement) => this.withSlot(did, (slot) => this.store.set(slot, statement)),
    });
    replica.onOutdated((outdated) => this.forget(outdated));
    setInterval(() => this.store.deleteSignedBefore(oldestAlive()), TIDY_INTERVAL_MS).unref();
  }

  /** The answer, if it can be served at once. */
  ready(did: string): string | undefined {
    const slot = this.replica.index.slotOf(did);
    if (slot === undefined || this.isDue(slot) || !this.replica.freshness.mayServe()) return undefined;
    return this.store.get(slot);
  }

  /** Gives nothing when it is certain that there is no answer, and refuses when it cannot tell. */
  async renewed(did: string, exists: () => boolean): Promise<string | undefined> {
    try {
      await this.replica.requireCurrent();
      return exists() ? (await this.sign(did))?.jwt : undefined;
    } catch (error) {
      const held = this.withSlot(did, (slot) => this.store.signedAt(slot) > oldestAlive() && this.store.get(slot));
      if (held && this.replica.freshness.mayServe()) return held;
      throw error;
    }
  }

  /** Builds the answer anew from the database, and keeps it. */
  sign(did: string): Promise<Statement | undefined> {
    return this.loader.load(did);
  }

  /** Whether signing now would spare a later lookup the wait. Without room, only what is asked for is renewed. */
  worthSigning(did: string): boolean {
    return this.withSlot(did, (slot) => this.isDue(slot) && this.store.hasRoom) ?? false;
  }

  private isDue(slot: number): boolean {
    return this.store.renewAt(slot) * 1000 <= Date.now();
  }

  private withSlot<T>(did: string, use: (slot: number) => T): T | undefined {
    const slot = this.replica.index.slotOf(did);
    return slot === undefined ? undefined : use(slot);
  }

  private forget(outdated: Outdated): void {
    if (outdated === 'everything') {
      this.store.clear();
      return this.loader.allChanged();
    }
    for (const did of outdated.dids) {
      this.withSlot(did, (slot) => this.store.delete(slot));
      this.loader.changed(did);
    }
  }
}

function oldestAlive(): number {
  return Date.now() / 1000 - STATEMENT_LIFETIME_SECONDS;
}

export async function signForShelf(typ: string, claims: { iat: number }, signer: Signer): Promise<Statement> {
  const early = Math.floor(Math.random() * RENEWAL_SPREAD_SECONDS);
  const renewAt = claims.iat + STATEMENT_LIFETIME_SECONDS / 2 - early;
  return { jwt: await signJwt(typ, claims, signer), signedAt: claims.iat, renewAt };
}
