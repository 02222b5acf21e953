import { MAX_ROW_LENGTH, SpreadsheetError } from './sheet.js';
import { damaged, type WorkbookArchive } from './workbook-archive.js';

const MAX_STRINGS = 5_000_000;

/** Collects the text of a string, or the value of a cell, without its formula and its phonetic hints. */
export class CellText {
  private collected = '';
  private isContent = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true;
    this.isContent = (name === 't' || name === 'v') && !this.isPhonetic;
  }

  text(text: string): void {
    if (this.isContent) this.collected += text;
    if (this.collected.length > MAX_ROW_LENGTH) throw damaged();
  }

  close(name: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    this.isContent = false;
  }

  /** ECMA-376 part 1, section 22.9.2.19: a character that XML cannot hold, such as CR, is written `_x000D_`. */
  take(): string {
    const text = this.collected;
    this.collected = '';
    return text.replace(/_x([\da-f]{4})_/gi, (_match, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

/** Most of a workbook's text is in this table. It is kept as bytes, which the garbage collector does not multiply. */
export async function readSharedStrings(
  archive: WorkbookArchive,
  path: string | undefined,
): Promise<(index: number) => string | undefined> {
  if (!path) return () => undefined;
  const bytes = Buffer.allocUnsafeSlow(archive.sizeOf(path));
  const bounds = [0];
  const current = new CellText();
  let used = 0;
  await archive.read(path, {
    open: (name) => current.open(name),
    text: (text) => current.text(text),
    close(name) {
      current.close(name);
      if (name !== 'si') return;
      used += bytes.write(current.take(), used);
      if (bounds.push(used) > MAX_STRINGS) throw new SpreadsheetError('The workbook is too large. Save it as CSV.');
    },
  });
  return (index) => (index + 1 in bounds ? bytes.toString('utf8', bounds[index], bounds[index + 1]) : undefined);
}
