import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { fileError } from '../files/file-error.js';
import { readInput } from '../files/read-input.js';
import { csvRows } from './csv-rows.js';
import { MAX_BYTES, SpreadsheetError, type Sheet, type SheetRow } from './sheet.js';
import { openText, type TextFile } from './text-encoding.js';

const CHUNK_BYTES = 65_536;
const SEPARATORS = [',', ';', '\t', '|'];
const ZIP = '504b0304';
const COMPOUND_FILE = 'd0cf11e0';

export interface SpreadsheetFile {
  sheets: Sheet[];
  guessedEncoding?: string;
  close?(): void;
}

/** Tells a workbook from text by its first bytes, whatever its name says. */
export async function openSpreadsheet(path: string, encoding?: string): Promise<SpreadsheetFile> {
  const source = await sourceOf(path);
  const start = await first(chunksOf(source));
  if (!start) throw new SpreadsheetError('The file is empty. It needs a header row, and the rows below it.');
  const signature = start.toString('hex', 0, 4);
  if (signature === ZIP) return openWorkbook(source);
  if (signature === COMPOUND_FILE) {
    throw new SpreadsheetError('This workbook is an .xls file or has a password. Save it as a plain .xlsx or as CSV.');
  }
  const file = await openText(() => chunksOf(source), start, encoding);
  return { sheets: await readingsOf(file), guessedEncoding: file.guessedEncoding };
}

/** A file is read several times. A pipe cannot be, so its bytes are kept in memory, and never on disk. */
async function sourceOf(path: string): Promise<string | Buffer> {
  const file = await stat(path).catch(() => undefined);
  if (path === '-' || !file?.isFile()) return readInput(path, MAX_BYTES);
  if (file.size <= MAX_BYTES) return path;
  throw new SpreadsheetError('The file is larger than the limit of 256 MiB. Split it.', 'file_too_large');
}

async function* chunksOf(source: string | Buffer): AsyncGenerator<Buffer> {
  if (typeof source !== 'string') {
    for (let at = 0; at < source.length; at += CHUNK_BYTES) yield source.subarray(at, at + CHUNK_BYTES);
    return;
  }
  try {
    yield* createReadStream(source, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    throw fileError(error, 'read', source);
  }
}

async function openWorkbook(source: string | Buffer): Promise<SpreadsheetFile> {
  const { WorkbookArchive } = await import('./workbook-archive.js');
  const { readWorksheets } = await import('./workbook.js');
  const archive = await WorkbookArchive.open(source);
  return { sheets: await readWorksheets(archive), close: () => archive.close() };
}

async function readingsOf(file: TextFile): Promise<Sheet[]> {
  const announced = /^\ufeff?"?sep=([^\r\n"])/i.exec((await first(file.text())) ?? '')?.[1];
  const separators = announced ? new Set([announced, ...SEPARATORS]) : SEPARATORS;
  return [...separators].map((separator) => ({
    rows: () => (announced ? belowFirst(csvRows(file.text(), separator)) : csvRows(file.text(), separator)),
  }));
}

/** Excel does not show a `sep=` line, and numbers the rows without it. */
async function* belowFirst(rows: AsyncIterable<SheetRow>): AsyncGenerator<SheetRow> {
  for await (const { number, cells } of rows) if (number > 1) yield { number: number - 1, cells };
}

async function first<Item>(items: AsyncIterable<Item>): Promise<Item | undefined> {
  for await (const item of items) return item;
  return undefined;
}
