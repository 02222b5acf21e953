// An export is gzipped JSON Lines: a header; then, for each table, a line that names it and one line for each row;
// the sequences; and last the SHA-256 of all before it.
import { createHash } from 'node:crypto';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';
import { CommandError } from '../../platform/operations/command-error.js';

export const FORMAT = { format: 'issuer-identity-registry-export', version: 1 } as const;
const MAX_LINE_BYTES = 32 * 1024 * 1024;
const NEWLINE = 0x0a;

const formatSchema = z.object({ format: z.literal(FORMAT.format), version: z.int().positive() });
const headerSchema = formatSchema.extend({
  program: z.string(),
  createdAt: z.iso.datetime(),
  migrations: z.array(z.string()).min(1),
  /** Sealed with IIR_SECRET, so that a wrong one is found before any work is done. */
  secretCheck: z.string(),
});
const entrySchema = z.union([
  // Values are in PostgreSQL's text form, which loses nothing of any type.
  z.array(z.string().nullable()),
  z.strictObject({ table: z.string(), columns: z.array(z.string()).min(1) }),
  z.strictObject({ sequence: z.string(), value: z.string().regex(/^-?\d+$/) }),
  z.strictObject({ sha256: z.string() }),
]);

export type Header = z.infer<typeof headerSchema>;
export type Entry = Exclude<z.infer<typeof entrySchema>, { sha256: string }>;

/** The file's text, before compression. */
export async function* writeExport(header: Header, batches: AsyncIterable<Entry[]>): AsyncGenerator<string> {
  const hash = createHash('sha256');
  const linesOf = (values: object[]) => {
    const text = values.map((value) => `${JSON.stringify(value)}\n`).join('');
    hash.update(text);
    return text;
  };
  yield linesOf([header]);
  for await (const batch of batches) yield linesOf(batch);
  yield `${JSON.stringify({ sha256: hash.digest('hex') })}\n`;
}

/** `entries` throws at its end if the checksum is wrong, so nothing read from it may be committed before that. */
export async function readExport(file: Readable): Promise<{ header: Header; entries: AsyncGenerator<Entry> }> {
  const lines = splitLines(pipeline(file, createGunzip(), () => undefined));
  const first = await lines.next().then(
    ({ value }) => value ?? Buffer.alloc(0),
    () => Buffer.alloc(0),
  );
  const format = formatSchema.safeParse(parseJson(first));
  if (!format.success) throw new CommandError('The file is not an export. Give one that `iir-server export` wrote.');
  if (format.data.version > FORMAT.version) {
    throw new CommandError('The export is newer than this program. Upgrade iir-server; nothing was changed.');
  }
  const header = headerSchema.safeParse(parseJson(first));
  if (!header.success) throw damaged('its first line is incomplete');
  return { header: header.data, entries: readEntries(first, lines) };
}

export function damaged(cause: string): CommandError {
  return new CommandError(`The export is damaged: ${cause}. Use another copy; nothing was changed.`);
}

async function* readEntries(first: Buffer, lines: AsyncGenerator<Buffer, void>): AsyncGenerator<Entry> {
  const hash = createHash('sha256').update(first);
  for await (const line of lines) {
    const { data: entry } = entrySchema.safeParse(parseJson(line));
    if (!entry) throw damaged('a line cannot be read');
    if ('sha256' in entry) {
      if (entry.sha256 !== hash.digest('hex')) throw damaged('its checksum is wrong');
      if (!(await lines.next()).done) throw damaged('it goes on after its checksum');
      return;
    }
    hash.update(line);
    yield entry;
  }
  throw damaged('it is cut short');
}

async function* splitLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  let parts: Buffer[] = [];
  let length = 0;
  try {
    for await (let chunk of chunks) {
      for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE)) {
        yield Buffer.concat([...parts, chunk.subarray(0, end + 1)]);
        [parts, length, chunk] = [[], 0, chunk.subarray(end + 1)];
      }
      parts.push(chunk);
      length += chunk.length;
      if (length > MAX_LINE_BYTES) break;
    }
  } catch {
    throw damaged('it is cut short or changed');
  }
  if (length > 0) throw damaged('a line has no end');
}

function parseJson(line: Buffer): unknown {
  try {
    return JSON.parse(line.toString());
  } catch {
    return undefined;
  }
}
