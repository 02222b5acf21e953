import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { stringify } from 'csv-stringify/sync';
import { writeWhole } from '../files/write-whole.js';

/** Without this mark Excel reads UTF-8 as the machine's code page. */
const BYTE_ORDER_MARK = '\ufeff';

/** A CSV file for Excel, written as rows finish. It takes its name only once it is complete. */
export class CsvFile {
  private constructor(
    private readonly columns: readonly string[],
    private readonly pending: PassThrough,
    private readonly written: Promise<void>,
  ) {}

  /** Fails at once if the file cannot be written, before any work is done for it. */
  static async create(path: string, columns: readonly string[]): Promise<CsvFile> {
    const pending = new PassThrough();
    const isOpen = once(pending, 'open');
    async function* content(): AsyncGenerator<string | Buffer> {
      pending.emit('open');
      yield BYTE_ORDER_MARK + toCsv([[...columns]]);
      yield* pending;
    }
    const written = writeWhole(path, content());
    await Promise.race([isOpen, written]);
    return new CsvFile(columns, pending, written);
  }

  async append(rows: readonly Partial<Record<string, string | number>>[]): Promise<void> {
    const text = toCsv(rows.map((row) => this.columns.map((column) => row[column])));
    if (!this.pending.write(text))
      await Promise.race([once(this.pending, 'drain').catch(() => this.written), this.written]);
  }

  async complete(): Promise<void> {
    this.pending.end();
    await this.written;
  }

  /** Leaves an earlier file of that name as it was. Does nothing once the file is complete. */
  async discard(): Promise<void> {
    this.pending.destroy();
    await this.written.catch(() => undefined);
  }
}

/** Text after a semicolon or a tab starts a cell of its own where Excel splits at those, so it is guarded too. */
function toCsv(rows: unknown[][]): string {
  return stringify(rows, {
    record_delimiter: 'windows',
    escape_formulas: true,
    quoted_match: /;/,
    cast: {
      string: (text) =>
        text
          .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
          .trim()
          .replace(/;[\s"]*(?=[-+=@])/g, "; '"),
    },
  });
}
