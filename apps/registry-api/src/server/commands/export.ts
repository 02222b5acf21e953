import { createReadStream, rmSync, statSync } from 'node:fs';
import { open, rename, writeFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { QueryRunner } from 'typeorm';
import { dumpDatabase } from '../backup/dump-database.js';
import { FORMAT, readExport, writeExport } from '../backup/export-format.js';
import { checkedMigrations } from '../../platform/database/open-database.js';
import { checkSecret } from '../../platform/database/sealed-values.js';
import { CommandError, messageOf } from '../../platform/operations/command-error.js';
import { programVersion } from '../../platform/operations/program-version.js';
import { SecretBox } from '../../platform/settings/secret-box.js';
import { withDatabase } from './with-database.js';

export async function exportRegistry(file: string): Promise<void> {
  await refuseToReplaceOtherFile(file);
  await withDatabase('existing', async (dataSource, { settings, secretFile }) => {
    const box = new SecretBox(settings.secret);
    await dataSource.transaction('REPEATABLE READ', async (database) => {
      const migrations = await checkedMigrations(database.queryRunner as QueryRunner);
      await checkSecret(database, box);
      const made = { program: programVersion(), createdAt: new Date().toISOString() };
      const header = { ...FORMAT, ...made, migrations, secretCheck: box.seal(FORMAT.format) };
      await writeWhole(file, writeExport(header, dumpDatabase(database)));
    });
    const where = secretFile ? `which is in ${secretFile}` : 'which came from the environment';
    console.log(`Exported the registry to ${file}.`);
    console.log(`Keep IIR_SECRET too, ${where}: without it this export cannot be imported. Store the two apart.`);
  });
}

async function refuseToReplaceOtherFile(file: string): Promise<void> {
  const existing = statSync(file, { throwIfNoEntry: false });
  if (!existing) return;
  const isExport = () => readExport(createReadStream(file)).then(Boolean, () => false);
  if (existing.isFile() && (existing.size === 0 || (await isExport()))) return;
  throw new CommandError(`${file} exists and is not an earlier export. Name another file.`);
}

/** An earlier export of the same name stays until this one is whole and on disk. */
async function writeWhole(file: string, text: AsyncIterable<string>): Promise<void> {
  const part = `${file}.${process.pid}.part`;
  const handle = await open(part, 'wx', 0o600).catch((error: unknown) => {
    throw new CommandError(`Cannot write ${file} (${messageOf(error)}). Name a file in a folder that you can write.`);
  });
  process.once('exit', () => rmSync(part, { force: true }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
  await pipeline(text, createGzip(), (chunks) => writeFile(handle, chunks));
  await handle.sync();
  await handle.close();
  await rename(part, file);
}
