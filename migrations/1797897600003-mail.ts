import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Confirmed addresses, mail that waits, and the search for like names. No address stored before is confirmed. */
export class Mail1797897600003 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE people
        ADD confirmed_email text, ADD notices boolean NOT NULL DEFAULT true,
        ADD confirmation_hash text, ADD confirmation_expires_at timestamptz;

      CREATE TABLE mails (
        id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
        sealed_letter text NOT NULL,
        created_at timestamptz NOT NULL,
        failures integer NOT NULL DEFAULT 0,
        last_error text,
        due_at timestamptz
      );
      CREATE INDEX mails_due ON mails (due_at);

      CREATE TABLE notices (
        event_id bigint PRIMARY KEY,
        lane text NOT NULL
      );
      CREATE INDEX notices_by_lane ON notices (lane);

      CREATE INDEX organizations_by_trigram ON organizations USING gin (search_text gin_trgm_ops);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP INDEX organizations_by_trigram;
      DROP TABLE notices, mails;
      ALTER TABLE people DROP confirmed_email, DROP notices, DROP confirmation_hash, DROP confirmation_expires_at;
    `);
  }
}
