import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { isDatabaseUnavailable } from '../../platform/database/availability.js';
import { Settings } from '../../platform/settings/settings.js';
import { cannotTell } from './freshness.js';
import { Replica } from './replica.js';

const CONNECTIONS = 4;
const TIMEOUT_MS = 5000;

/** Verifiers' reads have a pool of their own, so that neither they nor registrations wait for the other's connections. */
@Injectable()
export class LookupDatabase implements OnApplicationShutdown {
  private readonly pool: pg.Pool;

  constructor(
    settings: Settings,
    private readonly replica: Replica,
  ) {
    this.pool = new pg.Pool({
      connectionString: settings.databaseUrl,
      application_name: 'iir-lookups',
      max: CONNECTIONS,
      connectionTimeoutMillis: TIMEOUT_MS,
      query_timeout: TIMEOUT_MS,
      allowExitOnIdle: true,
    });
    // The pool drops a connection that broke, and the query under way or the next one reports the outage.
    const ignore = (): void => undefined;
    this.pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  }

  /** A `name` makes it a prepared statement. */
  async rows<Row extends object>(text: string, values: unknown[], name?: string): Promise<Row[]> {
    await this.replica.requireCurrent();
    return (await this.pool.query<Row>({ name, text, values }).catch(refuse)).rows;
  }

  /** Lends a connection on which every query sees the database as it was at one moment. */
  async atOneMoment<T>(work: (client: pg.ClientBase) => Promise<T>): Promise<T> {
    await this.replica.requireCurrent();
    const client = await this.pool.connect().catch(refuse);
    try {
      await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
      return await work(client);
    } catch (error) {
      return refuse(error);
    } finally {
      client.release(true);
    }
  }

  onApplicationShutdown(): void {
    this.pool.end().catch(() => undefined);
  }
}

function refuse(error: unknown): never {
  throw isDatabaseUnavailable(error) ? cannotTell(error) : error;
}
