import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { type Caller, requireRole } from '../auth/caller.js';
import { type Page, type PageQuery, readCursor, serialKey, toPage } from '../http/page.js';
import { Issuer } from '../registration/entities.js';
import type { DirectoryQuery, IssuerSummary } from './directory.schemas.js';
import { loadSummaries } from './issuer-summaries.js';
import { planSearch, type Stretch } from './search-plan.js';

interface Hit {
  did: string;
  key: string;
  serial: string;
}

const searchCursor = z.tuple([z.enum(['0', '1']), z.string(), serialKey]);

/** Up to this many matches are fetched through the trigram index and sorted. More are met soon in name order. */
const FEW_MATCHES = 1000;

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
    const matches = this.dataSource
      .createQueryBuilder(Issuer, 'i')
      .select('i.did', 'did')
      .addSelect(stretch.order, 'key')
      .addSelect('i.serial', 'serial')
      .where(`i.status = 'active' AND ${stretch.where}`, stretch.parameters);
    if (ctid) matches.andWhere({ ctid });
    if (after) matches.andWhere(`(${stretch.order}, i.serial) > (:key, :serial)`, after);

    if (stretch.unordered) {
      // PostgreSQL cannot tell a rare word from a common one, and may walk every name for a word that none holds.
      const [sql, parameters] = matches.clone().limit(FEW_MATCHES).getQueryAndParameters();
      const few = await this.dataSource.query<(Hit & { total: string })[]>(
        `SELECT *, count(*) OVER () AS total FROM (${sql}) matches ORDER BY key, serial LIMIT ${limit}`,
        parameters,
      );
      if (Number(few[0]?.total ?? 0) < FEW_MATCHES) return few;
    }
    return matches.orderBy('key').addOrderBy('i.serial').limit(limit).getRawMany<Hit>();
  }

  private async summarize({ items, nextCursor }: Page<string>): Promise<Page<IssuerSummary>> {
    return { items: await loadSummaries(this.dataSource.manager, items), nextCursor };
  }
}
