import type { SnapshotIssuer } from '@app/federation';
import type { ClientBase } from 'pg';
import { FACTS_COLUMNS, RECORD_COLUMNS, type RecordRow, toFacts, toRecord } from '../statements/issuer-facts.js';

const PAGE_ROWS = 100;

/** The served issuers, or with `records` all that were ever registered. */
export async function* issuerPages(client: ClientBase, records: boolean): AsyncGenerator<SnapshotIssuer[]> {
  // Without these the whole result may be sorted or compiled before the first row comes, and the query time out.
  await client.query('SET LOCAL enable_seqscan = off; SET LOCAL jit = off; SET LOCAL cursor_tuple_fraction = 0');
  await client.query(`
    DECLARE served NO SCROLL CURSOR FOR
    SELECT ${records ? RECORD_COLUMNS : FACTS_COLUMNS} FROM issuers i JOIN organizations o USING (org_ctid)
    WHERE ${records} OR i.status = 'active' ORDER BY i.serial`);
  const fetchPage = (): Promise<{ rows: RecordRow[] }> => client.query<RecordRow>(`FETCH ${PAGE_ROWS} FROM served`);
  for (let page = fetchPage(); ;) {
    const { rows } = await page;
    if (rows.length === 0) return;
    // PostgreSQL reads the next page while this one is written. A failure is met when that page is awaited.
    page = fetchPage();
    page.catch(() => undefined);
    yield rows.map((row) => ({ ...toFacts(row), record: records ? toRecord(row) : undefined }));
  }
}
