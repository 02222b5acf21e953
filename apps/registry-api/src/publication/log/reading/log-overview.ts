import { Injectable } from '@nestjs/common';
import { Gauge } from 'prom-client';
import { Metrics } from '../../../platform/operations/metrics.js';
import { Settings } from '../../../platform/settings/settings.js';
import { MAX_EVENTS } from '../../../registration/issuers/public-events.js';
import { LookupDatabase } from '../../replica/lookup-database.js';
import { type LogEnding, logUrl } from '../store/logs.js';
import type { LogChanges, LogStatus } from './log.schemas.js';

interface LogRow {
  id: string;
  vkey: string;
  size: number;
  openedAt: Date;
  signedAt: Date;
  filling: boolean;
  ending: LogEnding | null;
}

interface WitnessRow {
  vkey: string;
  size: number;
  cosignedAt: Date | null;
  disagrees: boolean;
}

/** The logs as people and monitors see them. Nothing here is signed. */
@Injectable()
export class LogOverview {
  constructor(
    private readonly settings: Settings,
    private readonly database: LookupDatabase,
    { registry }: Metrics,
  ) {
    const gauge = (name: string, help: string, sql: string, ...values: unknown[]): void => {
      const metric: Gauge = new Gauge({
        name,
        help,
        registers: [registry],
        // Without the database the figure is left out, and the other metrics are still served.
        collect: () =>
          database.rows<{ value: string | null }>(sql, values).then(
            ([row]) => metric.set(Number(row?.value ?? 0)),
            () => metric.remove(),
          ),
      });
    };
    gauge(
      'iir_log_entries',
      "Entries in the log's checkpoint.",
      'SELECT signed_size AS value FROM logs WHERE closed_at IS NULL',
    );
    gauge(
      'iir_log_queued_bytes',
      'Bytes of entries that wait for the log.',
      'SELECT sum(octet_length(entries)) AS value FROM log_queue',
    );
    gauge(
      'iir_log_witness_alarms',
      'Witnesses that have seen a larger tree than ours, or another.',
      'SELECT count(*) AS value FROM log_witnesses w JOIN logs ON serial = log WHERE closed_at IS NULL AND disagrees AND w.vkey = ANY ($1)',
      settings.logWitnesses.map(({ key }) => key.vkey),
    );
  }

  async logs(): Promise<LogStatus['logs']> {
    const rows = await this.database.rows<LogRow>(
      `SELECT id, vkey, signed_size::float8 AS size, opened_at AS "openedAt", signed_at AS "signedAt",
         fill_after IS NOT NULL AS filling, ending FROM logs ORDER BY serial`,
      [],
    );
    return rows.map(({ id, openedAt, signedAt, ending, ...rest }) => ({
      url: logUrl(this.settings.publicUrl, id),
      ...rest,
      openedAt: openedAt.toISOString(),
      signedAt: signedAt.toISOString(),
      ending: ending ?? undefined,
    }));
  }

  async witnesses(): Promise<LogStatus['witnesses']> {
    const rows = await this.database.rows<WitnessRow>(
      `SELECT w.vkey, w.size::float8, cosigned_at AS "cosignedAt", disagrees
       FROM log_witnesses w JOIN logs ON serial = log WHERE closed_at IS NULL`,
      [],
    );
    return this.settings.logWitnesses.map(({ key: { name, vkey } }) => {
      const { size = 0, cosignedAt, disagrees = false } = rows.find((row) => row.vkey === vkey) ?? {};
      return { name, vkey, size, cosignedAt: cosignedAt?.toISOString(), disagrees };
    });
  }

  async changesOf(did: string): Promise<LogChanges['items']> {
    const rows = await this.database.rows<{ event: string; id: string; index: number }>(
      `SELECT event_id AS event, id, position::float8 AS index FROM log_entries JOIN logs ON serial = log
       WHERE did = $1 AND event_id IS NOT NULL AND position < signed_size
       ORDER BY log DESC, position DESC LIMIT ${MAX_EVENTS}`,
      [did],
    );
    return rows.map(({ event, id, index }) => ({ event, url: logUrl(this.settings.publicUrl, id), index }));
  }
}
