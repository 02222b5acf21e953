import { HASH_BYTES, leafHash, LogFault, parseObject, TiledTree, TreeEdge, type TreeHead } from '@app/federation/log';
import type { EntityManager } from 'typeorm';

export type Query = <Row extends object>(sql: string, values: unknown[]) => Promise<Row[]>;

export const queryOn =
  (database: EntityManager): Query =>
  (sql, values) =>
    database.query(sql, values);

/** A log's tree at a size that it has had. One row holds a tile, since each partial tile is the start of the next. */
export function storedTree(query: Query, log: number, size: number): TiledTree {
  return new TiledTree(size, async ({ level, number, width }) => {
    const sql = 'SELECT hashes FROM log_tiles WHERE log = $1 AND level = $2 AND number = $3';
    const [row] = await query<{ hashes: Buffer }>(sql, [log, level, number]);
    if (row && row.hashes.length >= width * HASH_BYTES) return row.hashes.subarray(0, width * HASH_BYTES);
    throw new LogFault(`The database lacks tile ${number} of level ${level}.`);
  });
}

/** Stores entries and their tiles at the end of a log, and gives its new head. The caller holds the log, and stores that. */
export async function appendEntries(
  tx: EntityManager,
  { serial, size }: { serial: number; size: number },
  entries: string[],
): Promise<TreeHead> {
  const edge = await TreeEdge.of(storedTree(queryOn(tx), serial, size));
  const tiles = edge.append(entries.map((entry) => leafHash(Buffer.from(entry))));
  const issuers = entries.map((entry) => (entry.startsWith('{"type":"issuer"') ? parseObject(entry) : {}));
  await tx.query(
    `INSERT INTO log_entries (log, position, entry, did, event_id)
     SELECT $1, $2 + place - 1, entry, did, event
     FROM unnest(string_to_array($3, chr(10)), $4::text[], $5::text[]) WITH ORDINALITY AS added (entry, did, event, place)`,
    [serial, size, entries.join('\n'), issuers.map(({ sub }) => sub), issuers.map(({ event }) => event)],
  );
  await tx.query(
    `INSERT INTO log_tiles (log, level, number, hashes) SELECT $1, * FROM unnest($2::int[], $3::bigint[], $4::bytea[])
     ON CONFLICT (log, level, number) DO UPDATE SET hashes = excluded.hashes`,
    [
      serial,
      tiles.map(({ level }) => level),
      tiles.map(({ number }) => number),
      tiles.map(({ hashes }) => Buffer.from(hashes)),
    ],
  );
  return { size: edge.size, root: await edge.root() };
}
