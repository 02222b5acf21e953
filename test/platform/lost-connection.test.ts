import { createRequire } from 'node:module';
import { isDatabaseUnavailable } from '../../apps/registry-api/src/platform/database/availability.js';
import { createDatabase, query } from '../support/database.js';
import { eventually } from '../support/wait.js';

const { DataSource } = createRequire(import.meta.url)('typeorm');

test.each([
  ['plain SQL', (tx) => tx.query('SELECT 1')],
  ['the query builder', (tx) => tx.createQueryBuilder().from('pg_class', 'c').getRawMany()],
  ['a nested transaction', (tx) => tx.transaction(async () => {})],
  ['the commit', async () => {}],
])('a connection that dies between two statements reads as an outage to %s', async (_step, next) => {
  const url = await createDatabase();
  const dataSource = await new DataSource({ type: 'postgres', url, poolErrorHandler: () => {} }).initialize();
  const failure = await dataSource
    .transaction(async (tx) => {
      const [{ pid }] = await tx.query('SELECT pg_backend_pid() AS pid');
      await query(url, 'SELECT pg_terminate_backend($1)', [pid]);
      await eventually(() => tx.queryRunner.isReleased);
      await next(tx);
    })
    .catch((error: Error) => error);
  await dataSource.destroy();

  expect([failure.message, isDatabaseUnavailable(failure)]).toEqual([failure.message, true]);
});
