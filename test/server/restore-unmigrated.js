// Rebuilds the database that an export was made from, with only the migrations of that day: FILE DATABASE_URL.
import 'reflect-metadata';
import { createReadStream } from 'node:fs';

const built = (path) => import(new URL(`../../dist/apps/registry-api/src/${path}.js`, import.meta.url).href);
const { readExport } = await built('server/backup/export-format');
const { loadDatabase } = await built('server/backup/load-database');
const { connectDatabase, migrate, withSchemaLock } = await built('platform/database/open-database');

const [file, databaseUrl] = process.argv.slice(2);
const { header, entries } = await readExport(createReadStream(file));
const dataSource = await connectDatabase(databaseUrl);
await withSchemaLock(dataSource, async (runner) => {
  await migrate(runner, header.migrations);
  await loadDatabase(runner.manager, entries);
});
await dataSource.destroy();
