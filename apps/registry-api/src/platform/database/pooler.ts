import type { DataSource, QueryRunner } from 'typeorm';
import { CommandError, messageOf } from '../operations/command-error.js';

/** LISTEN and prepared statements belong to a session, so each connection must keep its own. */
export async function refuseSharedSessions(dataSource: DataSource): Promise<void> {
  const runners = [dataSource.createQueryRunner(), dataSource.createQueryRunner()] as const;
  try {
    if (await keepTheirSessions(...runners)) return;
  } catch (error) {
    // PgBouncer's answer to BEGIN in statement mode.
    if (!messageOf(error).includes('statement pooling')) throw error;
  } finally {
    await Promise.all(runners.map((runner) => runner.release()));
  }
  throw new CommandError(
    'DATABASE_URL leads through a pooler, such as PgBouncer, in transaction or statement mode, where LISTEN and prepared statements fail. Connect to PostgreSQL directly, or set pool_mode = session.',
  );
}

/**
 * An idle pooler may hand a connection the same session each time. So each connection in turn holds one in a
 * transaction while the other asks: whichever order the pooler deals in, a session then changes hands.
 */
async function keepTheirSessions(first: QueryRunner, second: QueryRunner): Promise<boolean> {
  const sessions = new Map<QueryRunner, number>();
  const keeps = async (runner: QueryRunner): Promise<boolean> => {
    const [{ pid }] = await runner.manager.query<[{ pid: number }]>('SELECT pg_backend_pid() AS pid');
    if (sessions.has(runner)) return sessions.get(runner) === pid;
    const taken = [...sessions.values()].includes(pid);
    sessions.set(runner, pid);
    return !taken;
  };
  const bothKeep = (holder: QueryRunner, other: QueryRunner) =>
    holder.manager.transaction(async () => (await keeps(holder)) && keeps(other));
  return (await keeps(first)) && (await bothKeep(second, first)) && (await keeps(second)) && bothKeep(first, second);
}
