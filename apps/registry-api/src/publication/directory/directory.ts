import { Injectable } from '@nestjs/common';
import { DataSource, type SelectQueryBuilder } from 'typeorm';
import { z } from 'zod';
import { type Caller, requireRole } from '../../access/callers/caller.js';
import { type Page, type PageQuery, readCursor, serialKey, toPage } from '../../platform/http/page.js';
import { Issuer } from '../../registration/issuers/entities.js';
import type { IssuerSummary } from '../../registration/issuers/issuer-view.schemas.js';
import type { DirectoryQuery } from './directory.schemas.js';
import { loadSummaries } from '../../registration/issuers/issuer-summaries.js';
import { planSearch, type Stretch } from './search-plan.js';

interface Hit {
  did: string;
  key: string;
  serial: string;
}

const searchCursor = z.tuple([z.enum(['0', '1']), z.string(), serialKey]);

/** How many names are read in order, in the hope of a full page, before the trigram index is asked. */
const NAMES_TRIED = 2000;

@Injectable()
export class Directory {
  constructor(private readonly dataSource: DataSource) {}

  /** The served issuers that match. */
  async search({ q, ctid, cursor, limit }: DirectoryQuery): Promise<Page<IssuerSummary>> {
    const [first = '0', key, serial] = readCursor(cursor, searchCursor) ?? [];
    const hits: (Hit & { stretch: string })[] = [];
    for (const [index, stretch] of planSearch(q).entries()) {
      if (index < Number(first) || hits.length > limit) continue;
      const after = index === Number(first) && serial ? { key, serial } : undefined;
      const found = await this.find(stretch, ctid, after, limit + 1 - hits.length);
      hits.push(...found.map((hit) => ({ ...hit, stretch: String(index) })));
    }
    return this.summarize(
      toPage(
        hits,
        limit,
        (hit) => [hit.stretch, hit.key, hit.serial],
        ({ did }) => did,
      ),
    );
  }

  /** An organization's issuers of every status, newest first. */
  async ofOrganization(caller: Caller, ctid: string, { cursor, limit }: PageQuery): Promise<Page<IssuerSummary>> {
    requireRole(caller, ctid, 'member');
    const [before] = readCursor(cursor, z.tuple([serialKey])) ?? [];
    const query = this.dataSource.createQueryBuilder(Issuer, 'i').where({ ctid });
    if (before) query.andWhere('i.serial < :before', { before });
    const issuers = await query
      .orderBy('i.serial', 'DESC')
      .limit(limit + 1)
      .getMany();
    return this.summarize(
      toPage(
        issuers,
        limit,
        ({ serial }) => [serial],
        ({ did }) => did,
      ),
    );
  }

  private async find(
    stretch: Stretch,
    ctid: string | undefined,
    after: object | undefined,
    limit: number,
  ): Promise<Hit[]> {
    const served = this.dataSource
      .createQueryBuilder(Issuer, 'i')
      .select('i.did', 'did')
      .addSelect(stretch.order, 'key')
      .addSelect('i.serial', 'serial')
      .where("i.status = 'active'")
      .setParameters(stretch.parameters);
    if (ctid) served.andWhere({ ctid });
    if (after) served.andWhere(`(${stretch.order}, i.serial) > (:key, :serial)`, after);
    const inOrder = served.clone().orderBy('key').addOrderBy('i.serial');
    if (!stretch.unordered) return inOrder.andWhere(stretch.where).limit(limit).getRawMany<Hit>();

    // PostgreSQL cannot tell a common word from a rare one. The first is met at once in name order; the second has
    // few entries in the trigram index. Each way is slow for the other kind.
    const firstNames = inOrder.addSelect(`(${stretch.where})`, 'matches').limit(NAMES_TRIED);
    const common = await this.firstOf(firstNames, 'matches', limit);
    return common.length === limit ? common : this.firstOf(served.andWhere(stretch.where), 'true', limit, 'OFFSET 0');
  }

  /** `OFFSET 0` as a fence keeps the planner from walking every name to save itself a sort. */
  private firstOf(rows: SelectQueryBuilder<Issuer>, condition: string, limit: number, fence = ''): Promise<Hit[]> {
    const [sql, parameters] = rows.getQueryAndParameters();
    return this.dataSource.query<Hit[]>(
      `SELECT did, key, serial FROM (${sql} ${fence}) found WHERE ${condition} ORDER BY key, serial LIMIT ${limit}`,
      parameters,
    );
  }

  private async summarize({ items, nextCursor }: Page<string>): Promise<Page<IssuerSummary>> {
    return { items: await loadSummaries(this.dataSource.manager, items), nextCursor };
  }
}
