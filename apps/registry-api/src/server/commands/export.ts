import { createReadStream, rmSync, statSync } from 'node:fs';
import { open, rename, writeFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { setFlagsFromString } from 'node:v8';
import { createGzip } from 'node:zlib';
import type { QueryRunner } from 'typeorm';
import { dumpDatabase, foreignTables } from '../backup/dump-database.js';
import { FORMAT, readExport, writeExport } from '../backup/export-format.js';
import { checkedMigrations } from '../../platform/database/open-database.js';
import { checkSecret } from '../../platform/database/sealed-values.js';
import { CommandError, messageOf } from '../../platform/operations/command-error.js';
import { programVersion } from '../../platform/operations/program-version.js';
import { SecretBox } from '../../platform/settings/secret-box.js';
import { withDatabase } from './with-database.js';

export async function exportRegistry(file: string): Promise<void> {
  const piped = file === '-';
  if (!piped) await refuseToReplaceOtherFile(file);
  else if (process.stdout.isTTY) {
    throw new CommandError(
      'A terminal would garble the export. Redirect it to a file, and give Docker no terminal (-T).',
    );
  }
  // Left alone, V8 lets the garbage of rows with logos grow past a hundred megabytes.
  setFlagsFromString('--heap-growing-percent=30');
  const say = piped ? console.error : console.log;
  await withDatabase('existing', async (dataSource, { settings, secretFile }) => {
    const box = new SecretBox(settings.secret);
    const leftOut = await dataSource.transaction('REPEATABLE READ', async (database) => {
      const migrations = await checkedMigrations(database.queryRunner as QueryRunner);
      await checkSecret(database, box);
      const made = { program: programVersion(), createdAt: new Date().toISOString() };
      const header = { ...FORMAT, ...made, migrations, secretCheck: box.seal(FORMAT.format) };
      const text = writeExport(header, dumpDatabase(database));
      await (piped ? pipeline(text, createGzip(), writeOut) : writeWhole(file, text));
      return foreignTables(database);
    });
    const where = secretFile ? `which is in ${secretFile}` : 'which came from the environment';
    say(`Exported the registry to ${piped ? 'standard output' : file}.`);
    const names = leftOut.map((table) => `table ${JSON.stringify(table)}`).join(', ');
    if (names) say(`Left out, as no part of the registry: ${names}.`);
    say(`Keep IIR_SECRET too, ${where}: without it this export cannot be imported. Store the two apart.`);
  });
}

async function refuseToReplaceOtherFile(file: string): Promise<void> {
  const existing = statSync(file, { throwIfNoEntry: false });
  if (!existing) return;
  const isExport = () => readExport(createReadStream(file)).then(Boolean, () => false);
  if (existing.isFile() && (existing.size === 0 || (await isExport()))) return;
  throw new CommandError(`${file} exists and is not an earlier export. Name another file.`);
}

/** Waits for each chunk to be taken, since the process exits without waiting for a slow reader. */
async function writeOut(chunks: AsyncIterable<Buffer>): Promise<void> {
  process.stdout.on('error', () => undefined);
  for await (const chunk of chunks) {
    const error = await new Promise((resolve) => process.stdout.write(chunk, resolve));
    if (error) throw new CommandError(`The export was cut short (${messageOf(error)}). Check where it is sent.`);
  }
}

/** An earlier export of the same name stays until this one is whole and on disk. */
async function writeWhole(file: string, text: AsyncIterable<string>): Promise<void> {
  const part = `${file}.${process.pid}.part`;
  const handle = await open(part, 'wx', 0o600).catch((error: unknown) => {
    throw new CommandError(
      `Cannot write ${file} (${messageOf(error)}). Name a file in a folder that you can write, or - for standard output.`,
    );
  });
  process.once('exit', () => rmSync(part, { force: true }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
  await pipeline(text, createGzip(), (chunks) => writeFile(handle, chunks));
  await handle.sync();
  await handle.close();
  await rename(part, file);
}
