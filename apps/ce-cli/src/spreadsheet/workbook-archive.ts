import { StringDecoder } from 'node:string_decoder';
import { promisify } from 'node:util';
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { MAX_BYTES, MAX_ROW_LENGTH, SpreadsheetError } from './sheet.js';

const MAX_DEPTH = 64;
const MAX_PARTS = 10_000;

export type Attributes = Record<string, string | undefined>;

/** Element names come without their prefix, which differs from one writer to the next. */
export interface XmlHandlers {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The zip of XML parts that an .xlsx file is. A part is never held whole, and none may unpack past the size limit. */
export class WorkbookArchive {
  private constructor(
    private readonly zip: yauzl.ZipFile,
    private readonly parts: Map<string, yauzl.Entry>,
  ) {}

  static async open(source: string | Buffer): Promise<WorkbookArchive> {
    try {
      const zip = await new Promise<yauzl.ZipFile>((resolve, reject) => {
        const options = { lazyEntries: true, autoClose: false };
        const done = (error: Error | null, opened: yauzl.ZipFile) => (error ? reject(error) : resolve(opened));
        if (typeof source === 'string') yauzl.open(source, options, done);
        else yauzl.fromBuffer(source, options, done);
      });
      return new WorkbookArchive(zip, await listParts(zip));
    } catch {
      throw damaged();
    }
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  sizeOf(path: string): number {
    return this.part(path).uncompressedSize;
  }

  async read(path: string, handlers: XmlHandlers): Promise<void> {
    await this.stream(path, handlers, []).next();
  }

  /** Passes on what the handlers put into `finished`, while the part is still being read. */
  async *stream<Item>(path: string, handlers: XmlHandlers, finished: Item[]): AsyncGenerator<Item> {
    const part = this.part(path);
    const parser = boundedParser(handlers);
    const decoder = new StringDecoder('utf8');
    try {
      const bytes = await promisify<yauzl.Entry, NodeJS.ReadableStream>(this.zip.openReadStream.bind(this.zip))(part);
      for await (const chunk of bytes) {
        parser.write(decoder.write(chunk));
        yield* finished.splice(0);
      }
      parser.close();
    } catch (error) {
      throw error instanceof SpreadsheetError ? error : damaged();
    }
  }

  close(): void {
    this.zip.close();
  }

  private part(path: string): yauzl.Entry {
    const part = this.parts.get(path.toLowerCase());
    if (!part) throw damaged();
    // yauzl fails the stream as soon as a part outgrows its declared size.
    if (part.uncompressedSize > MAX_BYTES) {
      throw new SpreadsheetError('The workbook unpacks to more than 256 MiB. Save the sheet as CSV, or split it.');
    }
    return part;
  }
}

/** The zip and XML libraries quote what they stumble on, so their messages are not passed on. */
export function damaged(): SpreadsheetError {
  return new SpreadsheetError('The file is not an .xlsx workbook, or is damaged. Save it again as .xlsx or CSV.');
}

function listParts(zip: yauzl.ZipFile): Promise<Map<string, yauzl.Entry>> {
  const parts = new Map<string, yauzl.Entry>();
  return new Promise((resolve, reject) => {
    zip.on('error', reject).on('end', () => resolve(parts));
    zip.on('entry', (entry: yauzl.Entry) => {
      parts.set(entry.fileName.toLowerCase(), entry);
      zip.readEntry();
    });
    if (zip.entryCount > MAX_PARTS) reject(damaged());
    else zip.readEntry();
  });
}

function boundedParser(handlers: XmlHandlers): { write(text: string): void; close(): void } {
  const parser = new SaxesParser({ xmlns: false, position: false });
  const localName = (name: string) => name.slice(name.indexOf(':') + 1);
  let depth = 0;
  let lengthSinceTag = 0;
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw damaged();
    lengthSinceTag = 0;
    handlers.open?.(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    handlers.close?.(localName(name));
  });
  parser.on('text', (text) => handlers.text?.(text));
  parser.on('cdata', (text) => handlers.text?.(text));
  return {
    write(text) {
      lengthSinceTag += text.length;
      if (lengthSinceTag > MAX_ROW_LENGTH) throw damaged();
      parser.write(text);
    },
    close: () => void parser.close(),
  };
}
