import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { type Caller, requireRole } from '../../access/callers/caller.js';
import { EventLog } from '../../platform/events/event-log.js';
import { type Page, readCursor, toPage } from '../../platform/http/page.js';
import { Settings } from '../../platform/settings/settings.js';
import { payloadOf } from './challenges.js';
import type { StoredChallenge } from '../issuers/entities.js';
import { lockDids } from '../issuers/issuer-records.js';
import { voidUnfinished } from '../issuers/key-retirement.js';
import type { Unfinished, UnfinishedQuery } from './proving.schemas.js';

/** An expired registration stays in the list this long, so that whoever comes back to it finds it. */
export const REMEMBERED_DAYS = 30;

const REGISTERED = `EXISTS (SELECT FROM issuers i WHERE i.did = best.did AND i.org_ctid = $1 AND i.status <> 'revoked')`;

/** For each method that is not yet registered, its most useful challenge: a proven one, else the newest. */
const UNFINISHED = `
  WITH candidates AS (
    SELECT id, did, NULL::timestamptz AS proven_at FROM challenges WHERE org_ctid = $1 AND state = 'open'
    UNION ALL
    SELECT challenge_id, did, proven_at FROM proofs WHERE org_ctid = $1 AND state = 'waiting'
  ), best AS (
    SELECT DISTINCT ON (c.did, c.verification_method) c.*, coalesce(proven_at >= $3, false) AS proven
    FROM candidates JOIN challenges c USING (id)
    WHERE c.did > $2 AND ($6::text IS NULL OR c.did = $6) AND c.expires_at > $4 AND NOT EXISTS (
      SELECT FROM issuer_keys k
      WHERE k.did = c.did AND k.org_ctid = c.org_ctid AND k.retired_at IS NULL
        AND k.verification_method = c.verification_method AND (k.thumbprint = c.thumbprint OR k.added_at > c.issued_at))
    ORDER BY c.did, c.verification_method, coalesce(proven_at >= $3, false) DESC, c.issued_at DESC
  )
  SELECT did, ${REGISTERED} AS registered,
    json_agg(json_build_object('id', id, 'ctid', org_ctid, 'verificationMethod', verification_method, 'audience', audience,
      'issuedAt', issued_at, 'expiresAt', expires_at, 'state', state, 'proven', proven) ORDER BY verification_method) AS challenges
  FROM best GROUP BY did HAVING $7::boolean IS NULL OR ${REGISTERED} = $7 ORDER BY did LIMIT $5`;

type ChallengeJson = Omit<StoredChallenge, 'issuedAt' | 'expiresAt'> & {
  issuedAt: string;
  expiresAt: string;
  proven: boolean;
};

interface Row {
  did: string;
  registered: boolean;
  challenges: ChallengeJson[];
}

@Injectable()
export class UnfinishedRegistrations {
  constructor(
    private readonly dataSource: DataSource,
    private readonly events: EventLog,
    private readonly settings: Settings,
  ) {}

  async page(
    caller: Caller,
    ctid: string,
    { did: onlyDid, only, cursor, limit }: UnfinishedQuery,
  ): Promise<Page<Unfinished>> {
    requireRole(caller, ctid, 'member');
    const [after = ''] = readCursor(cursor, z.tuple([z.string()])) ?? [];
    const ago = (seconds: number): Date => new Date(Date.now() - seconds * 1000);
    const rows = await this.dataSource.query<Row[]>(UNFINISHED, [
      ctid,
      after,
      ago(this.settings.challengeTtlSeconds),
      ago(REMEMBERED_DAYS * 86_400),
      limit + 1,
      onlyDid,
      only && only === 'keys',
    ]);
    return toPage(
      rows,
      limit,
      ({ did }) => [did],
      (row) => ({ ...row, challenges: row.challenges.map(describe) }),
    );
  }

  discard(caller: Caller, ctid: string, did: string): Promise<void> {
    requireRole(caller, ctid, 'member');
    return this.events.commit(caller, async (change) => {
      await lockDids(change, [{ did }]);
      if (await voidUnfinished(change, { did, ctid })) change.record({ type: 'challenge.discarded', ctid, did });
    });
  }
}

function describe({ proven, ...json }: ChallengeJson): Unfinished['challenges'][number] {
  const challenge = { ...json, issuedAt: new Date(json.issuedAt), expiresAt: new Date(json.expiresAt) };
  const open = challenge.state === 'open' && challenge.expiresAt > new Date();
  return { payload: payloadOf(challenge), status: proven ? 'proven' : open ? 'open' : 'expired' };
}
