import type { ValidityWindow } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { LookupDatabase } from '../replica/lookup-database.js';
import { Replica } from '../replica/replica.js';
import { BatchLoader } from '../statements/batch-loader.js';

type ServedIssuer = ValidityWindow & { did: string };

const MAX_HELD_ISSUERS = 50_000;

const SERVED_BY_CTID = `
  SELECT wanted.id, array_to_json(ARRAY(
    SELECT json_build_object('did', did, 'validFrom', valid_from, 'validUntil', valid_until)
    FROM issuers WHERE org_ctid = wanted.id AND status = 'active' ORDER BY serial DESC)) AS issuers
  FROM unnest($1::text[]) wanted (id)`;

/** The served DIDs of an organization. Wallets ask by DID, so these are read on demand and not kept in the index. */
@Injectable()
export class OrganizationIssuers {
  private readonly held = new LRUCache<string, ServedIssuer[]>({
    maxSize: MAX_HELD_ISSUERS,
    sizeCalculation: (issuers) => issuers.length,
  });
  private readonly loader = new BatchLoader<ServedIssuer[]>({
    batchSize: 128,
    read: async (ctids) => {
      const rows = await this.database.rows<{ id: string; issuers: ServedIssuer[] }>(SERVED_BY_CTID, [ctids]);
      return new Map(rows.filter(({ issuers }) => issuers.length > 0).map(({ id, issuers }) => [id, issuers]));
    },
    keep: (ctid, issuers) => this.held.set(ctid, issuers),
  });

  constructor(
    private readonly replica: Replica,
    private readonly database: LookupDatabase,
  ) {
    replica.onOutdated((outdated) => {
      if (outdated === 'everything') {
        this.held.clear();
        return this.loader.allChanged();
      }
      for (const ctid of outdated.ctids) {
        this.held.delete(ctid);
        this.loader.changed(ctid);
      }
    });
  }

  /** The last registered first. */
  async of(ctid: string): Promise<ServedIssuer[]> {
    await this.replica.requireServing();
    return this.held.get(ctid) ?? (await this.loader.load(ctid)) ?? [];
  }
}
