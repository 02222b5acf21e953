import { trustMarkType, epochSeconds } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { decodeJwt } from 'jose';
import { Anchor } from '../../anchor/anchor.js';
import { type Answer, cacheable, etagOf, JSON_TYPE, notFound } from '../answers/answer.js';
import { LookupDatabase } from '../replica/lookup-database.js';
import { Replica } from '../replica/replica.js';
import { Statements } from '../statements/statements.js';
import { readListFilters } from './list-filters.js';
import { flag, wholeNumber } from './parameters.js';
import { TrustMarks } from './trust-marks.js';

const MAX_PAGE = 1000;
const MAX_PAGE_WITH_CLAIMS = 100;
const MAX_LOGOS_A_PAGE = 8;
/** The end of the year 9999. PostgreSQL refuses a much later time. */
const LAST_SECOND = 253_402_300_799;

const UNKNOWN_PAGE = notFound('from is not the next of an earlier page. Start again without it.', 'page_not_found');

const PAGE = `
  SELECT did AS id, registered_at AS registered, updated_at AS updated FROM issuers
  WHERE status = 'active' AND did >= $1 AND ($2::text IS NULL OR org_ctid = $2)
    AND updated_at >= to_timestamp($3) AND updated_at < to_timestamp($4)
  ORDER BY did LIMIT $5`;

interface Row {
  id: string;
  registered: Date;
  updated: Date;
}

/** Extended Subordinate Listing 1.0, draft 03. Pages run in the order of the DIDs, which no change can disturb. */
@Injectable()
export class ExtendedList {
  constructor(
    private readonly anchor: Anchor,
    private readonly replica: Replica,
    private readonly database: LookupDatabase,
    private readonly statements: Statements,
    private readonly trustMarks: TrustMarks,
  ) {}

  async answer(parameters: URLSearchParams): Promise<Answer> {
    const { keepsNone, ctid } = readListFilters(parameters, trustMarkType(this.anchor.identity.entityId));
    const claims = new Set(parameters.getAll('claims').flatMap((names) => names.match(/[^,\s]+/g) ?? []));
    const limit = Math.min(
      wholeNumber(parameters, 'limit', 1) ?? MAX_PAGE,
      claims.size > 0 ? MAX_PAGE_WITH_CLAIMS : MAX_PAGE,
    );
    const after = wholeNumber(parameters, 'updated_after', 0);
    const before = wholeNumber(parameters, 'updated_before', 0);
    const withTimes = flag(parameters, 'audit_timestamps') || after !== undefined || before !== undefined;

    await this.replica.requireCurrent();
    const pointer = parameters.get('from') ?? '';
    const from = Buffer.from(pointer, 'base64url').toString();
    if (pointer && !this.replica.index.get(from)) return UNKNOWN_PAGE;

    const times = [Math.min(after ?? 0, LAST_SECOND), Math.min(before ?? LAST_SECOND, LAST_SECOND) + 1];
    const rows = keepsNone ? [] : await this.database.rows<Row>(PAGE, [from, ctid, ...times, limit + 1]);
    const page = rows.slice(0, claims.size > 0 ? Math.min(limit, this.roomForLogos(rows)) : limit);
    const next = rows[page.length]?.id;
    const entries = await Promise.all(page.map((row) => this.entryOf(row, withTimes, claims)));
    const body = JSON.stringify({
      immediate_subordinate_entities: entries.flat(),
      next: next && Buffer.from(next).toString('base64url'),
    });
    // Trust marks are signed for each request, so only their headers and the hour go into the tag.
    const hour = Math.floor(Date.now() / 3600_000);
    const weak = claims.has('trust_marks') && `${hour}${body.replaceAll(/"trust_mark":"([\w-]+)\.[^"]+"/g, '$1')}`;
    return cacheable(JSON_TYPE, body, weak ? `W/${etagOf(weak)}` : undefined);
  }

  /** How many of the rows fit on a page, given that a statement may carry a large logo. */
  private roomForLogos(rows: Row[]): number {
    const logos = rows.flatMap(({ id }, position) => (this.replica.index.get(id)?.bulky ? position : []));
    return logos[MAX_LOGOS_A_PAGE] ?? rows.length;
  }

  private async entryOf({ id, registered, updated }: Row, withTimes: boolean, claims: Set<string>): Promise<object[]> {
    const entry = { id, ...(withTimes && { registered: epochSeconds(registered), updated: epochSeconds(updated) }) };
    if (claims.size === 0) return [entry];
    const jwt = await this.statements.get(id);
    if (!jwt) return [];
    const available = {
      ...decodeJwt(jwt),
      subordinate_statement: jwt,
      trust_marks: claims.has('trust_marks') && [await this.trustMarks.entryFor(id)],
    };
    return [{ ...entry, ...Object.fromEntries(Object.entries(available).filter(([name]) => claims.has(name))) }];
  }
}
