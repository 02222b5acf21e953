import type { MigrationInterface, QueryRunner } from 'typeorm';

/** A webhook's maker and health, a record's life cycle, and actions that are never to be sent. */
export class OutsideServices1797897600001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE webhooks
        ADD maker jsonb, ADD failing_since timestamptz, ADD paused_until timestamptz,
        ADD disabled_at timestamptz, ADD disabled_reason text;
      UPDATE webhooks w SET maker = e.actor FROM events e WHERE e.type = 'webhook.created' AND e.data ->> 'id' = w.id::text;

      ALTER TABLE organizations ADD life_cycle_status text;

      ALTER TABLE registration_actions DROP CONSTRAINT registration_actions_status_check,
        ADD CONSTRAINT registration_actions_status_check CHECK (status IN ('waiting', 'published', 'failed', 'withheld'));
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE webhooks DROP maker, DROP failing_since, DROP paused_until, DROP disabled_at, DROP disabled_reason;
      ALTER TABLE organizations DROP life_cycle_status;
      UPDATE registration_actions SET status = 'failed' WHERE status = 'withheld';
    `);
  }
}
