import { randomUUID } from 'node:crypto';
import pg from 'pg';

export async function query<Row = Record<string, unknown>>(url: string, text: string, params?: unknown[]) {
  const client = new pg.Client(url).on('error', () => undefined);
  await client.connect();
  try {
    return (await client.query(text, params)).rows as Row[];
  } finally {
    await client.end();
  }
}

/** The URL of a new, empty database on the PostgreSQL that the tests share. */
export async function createDatabase(): Promise<string> {
  const shared = process.env.IIR_TEST_DATABASE_URL as string;
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await query(shared, `CREATE DATABASE ${name} STRATEGY file_copy`);
  return new URL(`/${name}`, shared).href;
}
