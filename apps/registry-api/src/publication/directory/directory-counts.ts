import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { DataSource } from 'typeorm';
import { Issuer } from '../../registration/issuers/entities.js';
import type { Counts } from './directory.schemas.js';
import { planSearch } from './search-plan.js';

const KEPT_MS = 30_000;

/** A count reads every match, unlike a page. So it has a route of its own, and is kept for a while. */
@Injectable()
export class DirectoryCounts {
  private readonly kept = new LRUCache<string, Promise<Counts>>({ max: 500, ttl: KEPT_MS });

  constructor(private readonly dataSource: DataSource) {}

  of(q = ''): Promise<Counts> {
    let counts = this.kept.get(q);
    if (!counts) {
      counts = this.count(q);
      this.kept.set(q, counts);
      counts.catch(() => this.kept.delete(q));
    }
    return counts;
  }

  private async count(q: string): Promise<Counts> {
    const query = this.dataSource
      .createQueryBuilder(Issuer, 'i')
      .select('count(*)::int', 'issuers')
      .addSelect('count(DISTINCT i.org_ctid COLLATE "C")::int', 'organizations');
    const stretches = planSearch(q);
    for (const { parameters } of stretches) query.setParameters(parameters);
    const matches = stretches.map(({ where }) => `(${where})`).join(' OR ') || 'false';
    const counts = await query.where(`i.status = 'active' AND (${matches})`).getRawOne<Counts>();
    return counts ?? { issuers: 0, organizations: 0 };
  }
}
