import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Caller } from '../../access/callers/caller.js';
import { personIdOf } from '../../access/callers/person-caller.js';
import { ENDED } from '../../organizations/approved/organization.entity.js';
import { Settings } from '../../platform/settings/settings.js';
import type { AttentionItem } from './attention.schemas.js';

const MAX_OF_A_KIND = 10;
const RECENT_MS = 7 * 86_400_000;
const FAILING_WEBHOOK = '(w.disabled_at IS NOT NULL OR w.failing_since IS NOT NULL)';

type Row = Omit<AttentionItem, 'kind' | 'detail'> & { detail?: string | null };

/** What waits for a caller, and what of theirs is failing. It is read from the present state, so none is marked as read. */
@Injectable()
export class Attention {
  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
  ) {}

  async of(caller: Caller): Promise<AttentionItem[]> {
    return [...(caller.operator ? await this.ofRegistry() : []), ...(await this.ofOwn(caller))];
  }

  private async ofRegistry(): Promise<AttentionItem[]> {
    const count = 'SELECT count(*)::int FROM';
    const withError = (time: string): string =>
      `SELECT count(*)::int, (array_agg(last_error ORDER BY ${time} DESC))[1] AS detail FROM`;
    const witnesses = `${withError('asked_at')} log_witnesses w JOIN logs ON serial = log WHERE closed_at IS NULL AND w.vkey = ANY($1)`;
    const vkeys = this.settings.logWitnesses.map(({ key }) => key.vkey);
    return [
      ...(await this.find(
        'log_abandoned',
        `${count} logs WHERE ending = 'history_lost' AND closed_at > $1`,
        new Date(Date.now() - RECENT_MS),
      )),
      ...(await this.find('witnesses_disagree', `${witnesses} AND disagrees`, vkeys)),
      ...(await this.find('witnesses_failing', `${witnesses} AND last_error IS NOT NULL AND NOT disagrees`, vkeys)),
      ...(await this.find('requests_waiting', `${count} onboarding_requests WHERE status = 'pending'`)),
      ...(await this.find('names_waiting', `${count} organizations WHERE pending_name IS NOT NULL`)),
      ...(await this.find(
        'records_ended',
        `${count} organizations WHERE status = 'approved' AND life_cycle_status = ANY($1)`,
        ENDED,
      )),
      ...(await this.find(
        'actions_failing',
        `${withError('updated_at')} registration_actions WHERE status IN ('waiting', 'failed') AND failures > 0`,
      )),
      ...(await this.find('mail_failing', `${withError('due_at')} mails WHERE due_at IS NOT NULL AND failures > 0`)),
      ...(await this.find('mail_refused', `${withError('created_at')} mails WHERE due_at IS NULL`)),
      ...(await this.find('webhooks_failing', `${count} webhooks w WHERE org_ctid IS NULL AND ${FAILING_WEBHOOK}`)),
    ];
  }

  private async ofOwn(caller: Caller): Promise<AttentionItem[]> {
    const own = [...caller.roles.keys()];
    const administered = own.filter((ctid) => caller.roles.get(ctid) === 'admin');
    const each = (join: string, condition: string, counted = '*'): string =>
      `SELECT org_ctid AS ctid, o.name, count(${counted})::int FROM organizations o ${join} WHERE ${condition}
       GROUP BY org_ctid, o.name ORDER BY 3 DESC, o.name LIMIT ${MAX_OF_A_KIND}`;
    const mine = 'org_ctid = ANY($1)';
    const warned = 'JOIN issuers i USING (org_ctid) JOIN warnings USING (did)';
    const hasIssuer = 'EXISTS (SELECT FROM issuers i WHERE i.org_ctid = o.org_ctid)';
    return [
      ...(await this.find('organization_suspended', each('', `${mine} AND o.status = 'suspended'`), own)),
      ...(await this.find(
        'warnings',
        each(warned, `($2 OR ${mine}) AND i.status <> 'revoked'`, 'DISTINCT did'),
        own,
        caller.operator,
      )),
      ...(await this.find(
        'webhooks_failing',
        each('JOIN webhooks w USING (org_ctid)', `${mine} AND ${FAILING_WEBHOOK}`),
        administered,
      )),
      ...(await this.find('no_issuer', each('', `${mine} AND o.status = 'approved' AND NOT ${hasIssuer}`), own)),
      ...(await this.find(
        'request_declined',
        `SELECT ctid, name, 1 AS count FROM (
           SELECT DISTINCT ON (org_ctid) org_ctid AS ctid, record ->> 'name' AS name, status, decided_at
           FROM onboarding_requests WHERE requester_id = $1 ORDER BY org_ctid, id DESC) AS newest
         WHERE status = 'declined' AND decided_at > $2 LIMIT ${MAX_OF_A_KIND}`,
        personIdOf(caller),
        new Date(Date.now() - RECENT_MS),
      )),
    ];
  }

  private async find(kind: AttentionItem['kind'], sql: string, ...values: unknown[]): Promise<AttentionItem[]> {
    const rows = await this.dataSource.query<Row[]>(sql, values);
    return rows.filter(({ count }) => count > 0).map((row) => ({ kind, ...row, detail: row.detail ?? undefined }));
  }
}
