import { ENTITY_STATEMENT_TYPE, issuerStatementClaims, signJwt, STATEMENT_LIFETIME_SECONDS } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { Anchor } from '../../anchor/anchor.js';
import { LookupDatabase } from '../replica/lookup-database.js';
import { type Outdated, Replica } from '../replica/replica.js';
import { BatchLoader } from './batch-loader.js';
import { FACTS_COLUMNS, type FactsRow, toFacts } from './issuer-facts.js';
import { type Statement, StatementCache } from './statement-cache.js';

/** Renewal comes at a random point of these hours before half-life, so that what was signed together is not due together. */
const RENEWAL_SPREAD_SECONDS = 3 * 3600;

const BULKY_MEGABYTES = 24;

/** Holds every statement at the usual size. In a larger registry it gives up to the index what the index takes. */
const plainMegabytes = (issuers: number): number => Math.max(40, 96 - Math.floor(issuers / 6000));

// OFFSET 0 keeps the plan to one probe of each index for each DID, whatever the tables' statistics say.
const SERVED_FACTS = `
  SELECT ${FACTS_COLUMNS}, i.logo
  FROM unnest($1::text[]) wanted (did),
    LATERAL (SELECT * FROM issuers WHERE did = wanted.did OFFSET 0) i,
    LATERAL (SELECT * FROM organizations WHERE org_ctid = i.org_ctid OFFSET 0) o
  WHERE i.status = 'active'`;

interface Shelf {
  cache: StatementCache;
  loader: BatchLoader<Statement>;
}

/** The issuers' signed statements. Those with a logo have a shelf of their own, where they evict and delay no others. */
@Injectable()
export class Statements {
  readonly lookups = { hit: 0, miss: 0 };
  private readonly plain = this.newShelf({
    megabytes: () => plainMegabytes(this.replica.index.servedCount),
    batchSize: 128,
  });
  private readonly bulky = this.newShelf({ megabytes: () => BULKY_MEGABYTES, batchSize: 4 });

  constructor(
    private readonly anchor: Anchor,
    private readonly replica: Replica,
    private readonly database: LookupDatabase,
  ) {
    replica.onOutdated((outdated) => this.forget(outdated));
  }

  get caches(): StatementCache[] {
    return [this.plain.cache, this.bulky.cache];
  }

  /** The statement, if it can be served at once. */
  ready(did: string): string | undefined {
    const held = this.held(did);
    if (!held || held.renewAt * 1000 <= Date.now() || !this.replica.freshness.mayServe()) return undefined;
    this.lookups.hit += 1;
    return held.jwt;
  }

  /** Gives nothing for a DID that is certainly not served, and refuses when it cannot tell. */
  async get(did: string): Promise<string | undefined> {
    const ready = this.ready(did);
    if (ready) return ready;
    try {
      await this.replica.requireCurrent();
      if (!this.replica.index.serves(did)) return undefined;
      this.lookups.miss += 1;
      return (await this.sign(did))?.jwt;
    } catch (error) {
      const held = this.held(did);
      const alive = held && (held.signedAt + STATEMENT_LIFETIME_SECONDS) * 1000 > Date.now();
      if (alive && this.replica.freshness.mayServe()) return held.jwt;
      throw error;
    }
  }

  /** Builds the statement anew from the database, and keeps it. */
  sign(did: string): Promise<Statement | undefined> {
    return this.shelfOf(did).loader.load(did);
  }

  /** Whether signing now would spare a later lookup the wait, and push out no other statement. */
  worthSigning(did: string): boolean {
    const { cache } = this.shelfOf(did);
    const renewAt = cache.renewAt(did);
    return renewAt === undefined ? cache.hasRoom && this.replica.index.serves(did) : renewAt * 1000 <= Date.now();
  }

  private held(did: string): Statement | undefined {
    return this.plain.cache.get(did) ?? this.bulky.cache.get(did);
  }

  private shelfOf(did: string): Shelf {
    return this.replica.index.get(did)?.bulky ? this.bulky : this.plain;
  }

  private newShelf({ megabytes, batchSize }: { megabytes: () => number; batchSize: number }): Shelf {
    const loader = new BatchLoader<Statement>({
      batchSize,
      read: (dids) => this.build(dids),
      keep: (did, statement) => this.shelfOf(did).cache.set(did, statement),
    });
    return { cache: new StatementCache(megabytes), loader };
  }

  private async build(dids: string[]): Promise<Map<string, Statement>> {
    const rows = await this.database.rows<FactsRow>(SERVED_FACTS, [dids], 'served-facts');
    const now = new Date();
    const signer = this.anchor.keys.signerAt(now);
    const statements = new Map<string, Statement>();
    for (const row of rows) {
      const claims = issuerStatementClaims(this.anchor.identity.entityId, toFacts(row), now);
      const early = Math.floor(Math.random() * RENEWAL_SPREAD_SECONDS);
      statements.set(row.did, {
        jwt: await signJwt(ENTITY_STATEMENT_TYPE, claims, signer),
        signedAt: claims.iat,
        renewAt: claims.iat + STATEMENT_LIFETIME_SECONDS / 2 - early,
      });
    }
    return statements;
  }

  private forget(outdated: Outdated): void {
    for (const { cache, loader } of [this.plain, this.bulky]) {
      if (outdated === 'everything') {
        cache.clear();
        loader.allChanged();
        continue;
      }
      for (const did of outdated.dids) {
        cache.delete(did);
        loader.changed(did);
      }
    }
  }
}
