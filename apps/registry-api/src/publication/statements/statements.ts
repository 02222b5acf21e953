import { ENTITY_STATEMENT_TYPE, issuerStatementClaims } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { Anchor } from '../../anchor/anchor.js';
import { Settings } from '../../platform/settings/settings.js';
import { LookupDatabase } from '../replica/lookup-database.js';
import { Replica } from '../replica/replica.js';
import type { AnswerStore, Statement } from './answer-store.js';
import { FACTS_COLUMNS, type FactsRow, forEachDid, toFacts } from './issuer-facts.js';
import { SHARES, Shelf, signForShelf } from './shelf.js';

const SERVED_FACTS = `${forEachDid(`${FACTS_COLUMNS}, i.logo`)} WHERE i.status = 'active'`;

/** The issuers' signed statements. Those with a logo have a shelf of their own, where they crowd out and delay no others. */
@Injectable()
export class Statements {
  readonly lookups = { hit: 0, miss: 0 };
  private readonly plain: Shelf;
  private readonly bulky: Shelf;

  constructor(
    private readonly anchor: Anchor,
    private readonly replica: Replica,
    private readonly database: LookupDatabase,
    { answerStoreMegabytes }: Settings,
  ) {
    const build = (dids: string[]) => this.build(dids);
    this.plain = new Shelf(replica, { megabytes: answerStoreMegabytes * SHARES.plain, batchSize: 128, build });
    this.bulky = new Shelf(replica, { megabytes: answerStoreMegabytes * SHARES.bulky, batchSize: 4, build });
  }

  get stores(): AnswerStore[] {
    return [this.plain.store, this.bulky.store];
  }

  /** The statement, if it can be served at once. */
  ready(did: string): string | undefined {
    const jwt = this.plain.ready(did) ?? this.bulky.ready(did);
    if (jwt) this.lookups.hit += 1;
    return jwt;
  }

  /** Gives nothing for a DID that is certainly not served, and refuses when it cannot tell. */
  async get(did: string): Promise<string | undefined> {
    const isServed = (): boolean => {
      const served = this.replica.index.serves(did);
      if (served) this.lookups.miss += 1;
      return served;
    };
    return this.ready(did) ?? this.shelfOf(did).renewed(did, isServed);
  }

  sign(did: string): Promise<Statement | undefined> {
    return this.shelfOf(did).sign(did);
  }

  worthSigning(did: string): boolean {
    return this.replica.index.serves(did) && this.shelfOf(did).worthSigning(did);
  }

  private shelfOf(did: string): Shelf {
    return this.replica.index.get(did)?.bulky ? this.bulky : this.plain;
  }

  private async build(dids: string[]): Promise<Map<string, Statement>> {
    const rows = await this.database.rows<FactsRow>(SERVED_FACTS, [dids], 'served-facts');
    const now = new Date();
    const signer = this.anchor.keys.signerAt(now);
    const statements = new Map<string, Statement>();
    for (const row of rows) {
      const claims = issuerStatementClaims(this.anchor.identity.entityId, toFacts(row), now);
      statements.set(row.did, await signForShelf(ENTITY_STATEMENT_TYPE, claims, signer));
    }
    return statements;
  }
}
