import { signJwt, type Signer, STATEMENT_LIFETIME_SECONDS } from '@app/federation';
import type { Outdated, Replica } from '../replica/replica.js';
import { BatchLoader } from './batch-loader.js';
import { type Statement, StatementCache } from './statement-cache.js';

/** Renewal comes at a random point of these hours before half-life, so that what was signed together is not due together. */
const RENEWAL_SPREAD_SECONDS = 3 * 3600;

interface ShelfOptions {
  megabytes: () => number;
  batchSize: number;
  /** Reads and signs. It leaves out the DIDs that have no answer. */
  build(dids: string[]): Promise<Map<string, Statement>>;
}

/** Signed answers by DID, bounded in bytes, which are dropped as their DIDs change. */
export class Shelf {
  readonly cache: StatementCache;
  private readonly loader: BatchLoader<Statement>;

  constructor(
    private readonly replica: Replica,
    options: ShelfOptions,
  ) {
    this.cache = new StatementCache(options.megabytes);
    this.loader = new BatchLoader<Statement>({
      batchSize: options.batchSize,
      read: (dids) => options.build(dids),
      keep: (did, statement) => this.cache.set(did, statement),
    });
    replica.onOutdated((outdated) => this.forget(outdated));
  }

  /** The answer, if it can be served at once. */
  ready(did: string): string | undefined {
    const held = this.cache.get(did);
    return held && held.renewAt * 1000 > Date.now() && this.replica.freshness.mayServe() ? held.jwt : undefined;
  }

  /** Gives nothing when it is certain that there is no answer, and refuses when it cannot tell. */
  async renewed(did: string, exists: () => boolean): Promise<string | undefined> {
    try {
      await this.replica.requireCurrent();
      return exists() ? (await this.sign(did))?.jwt : undefined;
    } catch (error) {
      const held = this.cache.get(did);
      const alive = held && (held.signedAt + STATEMENT_LIFETIME_SECONDS) * 1000 > Date.now();
      if (alive && this.replica.freshness.mayServe()) return held.jwt;
      throw error;
    }
  }

  /** Builds the answer anew from the database, and keeps it. */
  sign(did: string): Promise<Statement | undefined> {
    return this.loader.load(did);
  }

  private forget(outdated: Outdated): void {
    if (outdated === 'everything') {
      this.cache.clear();
      return this.loader.allChanged();
    }
    for (const did of outdated.dids) {
      this.cache.delete(did);
      this.loader.changed(did);
    }
  }
}

export async function signForShelf(typ: string, claims: { iat: number }, signer: Signer): Promise<Statement> {
  const early = Math.floor(Math.random() * RENEWAL_SPREAD_SECONDS);
  const renewAt = claims.iat + STATEMENT_LIFETIME_SECONDS / 2 - early;
  return { jwt: await signJwt(typ, claims, signer), signedAt: claims.iat, renewAt };
}
