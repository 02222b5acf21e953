import pg from 'pg';
import type { Queryable } from '../../anchor/key-store.js';
import { INDEX_ROW, type IndexRow, IssuerIndex } from './issuer-index.js';
import { earliestMissing, type Landmark, landmarksOf } from './known-history.js';

const CONNECT_TIMEOUT_MS = 3000;
/** A connection that is silent for this long is taken for dead. */
const QUERY_TIMEOUT_MS = 5000;
const PAGE_ROWS = 2000;
/** Past this many changes, reading the index again in pages is kinder than one huge answer. */
const MAX_CHANGES = 20_000;
/** How far back a reader that starts looks for landmarks: past a few batches, which have an event for each row. */
const RECENT_EVENTS = 2000;

/** Which events a reader has seen: those that this PostgreSQL snapshot shows, the highest id being `lastId`. */
export interface Position {
  snapshot: string;
  lastId: string;
}

export interface Changes extends Position {
  issuers: IndexRow[];
  ctids: string[];
  keysChanged: boolean;
  /** There are too many changes to list. */
  tooMany: boolean;
  landmarks: Landmark[];
  /** When the earliest of the known events that the database no longer holds took place. */
  lostAt: Date | null;
}

const POSITION = `pg_current_snapshot()::text AS snapshot, (SELECT coalesce(max(id), 0) FROM events) AS "lastId"`;

// Ids are drawn before commit, so `id > lastId` alone would miss a transaction that commits late. Transaction ids alone
// would miss events after a database crash, which may hand out an unused one again. Issuers are read in the same
// statement, and so in the same snapshot, as the events.
const CHANGES = `
  WITH unseen AS MATERIALIZED (
    SELECT id, xid, at, type, did, org_ctid FROM events
    WHERE id > $2
        OR xid = ANY (ARRAY(SELECT pg_snapshot_xip($1)))
        OR xid >= pg_snapshot_xmax($1) AND xid < pg_snapshot_xmax(pg_current_snapshot())
    LIMIT ${MAX_CHANGES}
  ), fresh AS (
    SELECT type, did, org_ctid FROM unseen
    WHERE type LIKE 'issuer.%' AND type NOT LIKE 'issuer.warning%' OR type LIKE 'anchor.%'
      OR type IN ('organization.updated', 'organization.suspended', 'organization.reinstated')
  ), holders AS (
    SELECT org_ctid FROM fresh WHERE type LIKE 'organization.%'
  ), changed AS (
    SELECT ${INDEX_ROW} AS entry, org_ctid FROM issuers WHERE did = ANY (ARRAY(
      SELECT did FROM fresh
      -- These DIDs get no event of their own, but their records name the organization and its suspensions.
      UNION SELECT did FROM issuers WHERE org_ctid = ANY (ARRAY(TABLE holders)) AND status IN ('revoked', 'suspended')
      UNION SELECT did FROM former_holders WHERE org_ctid = ANY (ARRAY(TABLE holders))))
  )
  SELECT ${POSITION},
    (SELECT coalesce(json_agg(entry), '[]') FROM changed) AS issuers,
    (SELECT coalesce(json_agg(org_ctid), '[]')
      FROM (SELECT org_ctid FROM fresh WHERE org_ctid IS NOT NULL UNION SELECT org_ctid FROM changed) ctids) AS ctids,
    EXISTS (SELECT FROM fresh WHERE type LIKE 'anchor.%') AS "keysChanged",
    (SELECT count(*) FROM unseen) = ${MAX_CHANGES} AS "tooMany",
    ${landmarksOf('unseen')} AS landmarks,
    ${earliestMissing('$3')} AS "lostAt"`;

const START = `
  WITH recent AS MATERIALIZED (SELECT id, xid, at, type, did, org_ctid FROM events ORDER BY id DESC LIMIT ${RECENT_EVENTS})
  SELECT ${POSITION}, ${landmarksOf('recent')} AS landmarks`;

/** One connection of its own, on which a server hears of changes and reads them. Busy writers cannot crowd it out. */
export class ChangeFeed implements Queryable {
  private readonly client: pg.Client;

  /** `wake` is called for each notification, and when the connection breaks. */
  constructor(databaseUrl: string, wake: () => void) {
    this.client = new pg.Client({
      connectionString: databaseUrl,
      application_name: 'iir-changes',
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      query_timeout: QUERY_TIMEOUT_MS,
    });
    this.client.on('notification', wake).on('error', wake);
  }

  async connect(): Promise<void> {
    await this.client.connect();
    // A plan that was made while the tables were small would otherwise scan them whole at each heartbeat.
    await this.client.query('SET enable_seqscan = off; SET jit = off; LISTEN iir_events');
  }

  async query<Rows>(sql: string, parameters?: unknown[]): Promise<Rows> {
    return (await this.client.query(sql, parameters)).rows as Rows;
  }

  async changesSince({ snapshot, lastId }: Position, known: Landmark[]): Promise<Changes> {
    const values = [snapshot, lastId, JSON.stringify(known)];
    const { rows } = await this.client.query<Changes>({ name: 'changes', text: CHANGES, values });
    return rows[0] as Changes;
  }

  /** The position is taken first, so whatever changes between the pages comes again as a change. */
  async readIndex(): Promise<{ index: IssuerIndex; position: Position; landmarks: Landmark[] }> {
    const [{ landmarks, ...position }] = await this.query<[Position & { landmarks: Landmark[] }]>(START);
    const index = new IssuerIndex();
    for (let after: string | undefined = ''; after !== undefined;) {
      const [{ page }]: [{ page: IndexRow[] }] = await this.query(
        `SELECT array_to_json(ARRAY(
           SELECT ${INDEX_ROW} FROM issuers WHERE did > $1 ORDER BY did LIMIT ${PAGE_ROWS})) AS page`,
        [after],
      );
      for (const row of page) index.set(row);
      after = page.at(-1)?.[0];
    }
    return { index, position, landmarks };
  }

  /** Does not wait for the other side, which may be gone. */
  close(): void {
    this.client.end().catch(() => undefined);
    this.client.connection.stream.destroy();
  }
}
