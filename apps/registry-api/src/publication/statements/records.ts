import {
  decodeJwt,
  ISSUER_RECORD_TYPE,
  type IssuerRecord,
  issuerRecordClaims,
  recordOfOrganization,
} from '@app/federation';
import { Injectable } from '@nestjs/common';
import { Anchor } from '../../anchor/anchor.js';
import { Settings } from '../../platform/settings/settings.js';
import { LookupDatabase } from '../replica/lookup-database.js';
import { Replica } from '../replica/replica.js';
import type { AnswerStore, Statement } from './answer-store.js';
import { forEachDid, RECORD_COLUMNS, type RecordRow, toRecord } from './issuer-facts.js';
import { SHARES, Shelf, signForShelf } from './shelf.js';

/** An organization's likeliest DIDs for a day, in the order of their registration. One may have a hundred thousand. */
const CANDIDATES = `
  SELECT did FROM issuers WHERE did = ANY (ARRAY(
    (SELECT did FROM issuers
     WHERE org_ctid = $1 AND status IN ('active', 'unproven') AND $2 BETWEEN coalesce(valid_from, $2) AND coalesce(valid_until, $2)
     ORDER BY registered_at <= $3 DESC, serial DESC LIMIT 50)
    UNION (SELECT did FROM former_holders WHERE org_ctid = $1 AND ended_at > $3 ORDER BY id DESC LIMIT 50)))
  ORDER BY serial`;

/** The signed records, on a shelf of their own so that they crowd out and delay no statement. */
@Injectable()
export class Records {
  private readonly shelf: Shelf;

  constructor(
    private readonly anchor: Anchor,
    private readonly replica: Replica,
    private readonly database: LookupDatabase,
    { answerStoreMegabytes }: Settings,
  ) {
    const build = (dids: string[]) => this.build(dids);
    this.shelf = new Shelf(replica, { megabytes: answerStoreMegabytes * SHARES.records, batchSize: 64, build });
  }

  get store(): AnswerStore {
    return this.shelf.store;
  }

  /** Gives nothing for a DID that was certainly never registered, and refuses when it cannot tell. */
  async signed(did: string): Promise<string | undefined> {
    return this.shelf.ready(did) ?? this.shelf.renewed(did, () => this.replica.index.get(did) !== undefined);
  }

  async read(did: string): Promise<IssuerRecord | undefined> {
    const jwt = await this.signed(did);
    return jwt === undefined ? undefined : (decodeJwt(jwt).claims as unknown as IssuerRecord);
  }

  /** The DID that stood for an organization at that time. */
  async didOf(ctid: string, at: Date): Promise<string | undefined> {
    const time = at.toISOString();
    const rows = await this.database.rows<{ did: string }>(CANDIDATES, [ctid, time.slice(0, 10), time]);
    const records = await Promise.all(rows.map(({ did }) => this.read(did)));
    return recordOfOrganization(
      records.filter((record) => record !== undefined),
      ctid,
      at,
    )?.sub;
  }

  private async build(dids: string[]): Promise<Map<string, Statement>> {
    const rows = await this.database.rows<RecordRow>(forEachDid(RECORD_COLUMNS), [dids], 'records');
    const now = new Date();
    const signer = this.anchor.keys.signerAt(now);
    const records = new Map<string, Statement>();
    for (const row of rows) {
      const claims = issuerRecordClaims(this.anchor.identity.entityId, toRecord(row), now);
      records.set(row.did, await signForShelf(ISSUER_RECORD_TYPE, claims, signer));
    }
    return records;
  }
}
