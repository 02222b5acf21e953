import { bundleOf, type Tile, TILE_WIDTH, tileAt, writeProof } from '@app/federation/log';
import { Injectable } from '@nestjs/common';
import { RegistryError } from '../../../platform/problems/registry-error.js';
import { Settings } from '../../../platform/settings/settings.js';
import { LookupDatabase } from '../../replica/lookup-database.js';
import { type Query, storedTree } from '../store/stored-tree.js';

interface Signed {
  serial: number;
  size: number;
  note: string;
}

const missing = (detail: string): RegistryError => new RegistryError('not_found', detail);

/** What tlog-tiles and tlog-proof ask of a log. All of it is read from what is committed and signed, and nothing past that. */
@Injectable()
export class LogFiles {
  private readonly query: Query;

  constructor(
    private readonly settings: Settings,
    database: LookupDatabase,
  ) {
    this.query = (sql, values) => database.rows(sql, values);
  }

  async checkpoint(id: string, witness?: string): Promise<string> {
    return (await this.signed(id, witness)).note;
  }

  async tile(id: string, { level, number, width }: Tile<number | 'entries'>): Promise<Uint8Array> {
    const { serial, size } = await this.signed(id);
    if (tileAt(size, level === 'entries' ? 0 : level, number).width < width) {
      throw missing(`The log has ${size} entries, and no such tile yet. Read its checkpoint first.`);
    }
    if (level !== 'entries') return storedTree(this.query, serial, size).readTile({ level, number, width });
    const rows = await this.query<{ entry: string }>(
      'SELECT entry FROM log_entries WHERE log = $1 AND position >= $2 AND position < $2 + $3 ORDER BY position',
      [serial, number * TILE_WIDTH, width],
    );
    return bundleOf(rows.map(({ entry }) => Buffer.from(entry)));
  }

  async proof(did: string, witness?: string): Promise<{ entry: string; proof: string }> {
    const { serial, size, note } = await this.signed(undefined, witness);
    const [latest] = await this.query<{ index: number; entry: string }>(
      `SELECT position::float8 AS index, entry FROM log_entries WHERE did = $1 AND log = $2 AND position < $3
       ORDER BY position DESC LIMIT 1`,
      [did, serial, size],
    );
    if (!latest) throw missing('The log has no entry for this DID. A change takes up to two seconds to appear.');
    const hashes = await storedTree(this.query, serial, size).inclusionProof(latest.index);
    return {
      entry: Buffer.from(latest.entry).toString('base64'),
      proof: writeProof({ index: latest.index, hashes, note }),
    };
  }

  /** A log's latest checkpoint, or a witness's, with every cosignature of it. Without `id`, of the last log. */
  private async signed(id: string | undefined, witness?: string): Promise<Signed> {
    const [signed] = await this.query<Signed>(
      `SELECT serial, size::float8, checkpoint || coalesce((
         SELECT string_agg(cosignature, '' ORDER BY vkey) FROM log_witnesses w
         WHERE w.log = serial AND w.checkpoint = chosen.checkpoint AND (vkey = ANY ($3) OR vkey = $2)), '') AS note
       FROM (
         SELECT l.serial, coalesce(w.size, l.signed_size) AS size, coalesce(w.checkpoint, l.checkpoint) AS checkpoint
         FROM (SELECT * FROM logs WHERE id = coalesce($1, id) ORDER BY serial DESC LIMIT 1) l
         LEFT JOIN log_witnesses w ON w.log = l.serial AND w.vkey = $2
         WHERE $2 IS NULL OR w.checkpoint IS NOT NULL) chosen`,
      [id, witness, this.settings.logWitnesses.map(({ key }) => key.vkey)],
    );
    if (signed) return signed;
    throw missing(
      witness
        ? 'That witness has not cosigned this log. GET /log/status names those that do.'
        : 'There is no such log. GET /log lists them.',
    );
  }
}
