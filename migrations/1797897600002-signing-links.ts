import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Links that hand a registration's signing to whoever holds the key. */
export class SigningLinks1797897600002 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE signing_links (
        id uuid PRIMARY KEY,
        token_hash text NOT NULL UNIQUE,
        org_ctid text COLLATE "C" NOT NULL REFERENCES organizations,
        did text COLLATE "C" NOT NULL,
        maker_id uuid NOT NULL REFERENCES people,
        kind text NOT NULL CHECK (kind IN ('new', 'restore', 'add_keys')),
        valid_from text COLLATE "C",
        valid_until text COLLATE "C" CHECK (valid_until >= valid_from),
        logo text,
        created_at timestamptz NOT NULL,
        expires_at timestamptz NOT NULL,
        ended_at timestamptz,
        ending text CHECK (ending IN ('completed', 'withdrawn', 'registered', 'revoked', 'maker_lost_access')),
        CHECK ((ending IS NULL) = (ended_at IS NULL))
      );
      CREATE INDEX signing_links_by_ctid ON signing_links (org_ctid, id);
      CREATE INDEX signing_links_by_did ON signing_links (did) WHERE ending IS NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE signing_links');
  }
}
