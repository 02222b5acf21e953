import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Publication1797811200002 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE anchor (
        only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
        generated_ctid text NOT NULL
      );

      CREATE TABLE anchor_keys (
        generation integer PRIMARY KEY,
        public_key jsonb NOT NULL,
        sealed_private_key text NOT NULL,
        created_at timestamptz NOT NULL,
        signs_from timestamptz NOT NULL,
        expires_at timestamptz,
        succession text,
        compromised_at timestamptz
      );

      CREATE TABLE peers (
        id uuid PRIMARY KEY,
        entity_id text COLLATE "C" NOT NULL,
        name text,
        added_at timestamptz NOT NULL,
        removed_at timestamptz
      );
      CREATE INDEX peers_by_entity ON peers (entity_id);
      CREATE UNIQUE INDEX peers_recognized_once ON peers (entity_id) WHERE removed_at IS NULL;

      CREATE INDEX issuers_by_update ON issuers (updated_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP INDEX issuers_by_update; DROP TABLE peers, anchor_keys, anchor');
  }
}
