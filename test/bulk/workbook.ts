import { strToU8, zipSync } from 'fflate';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

/** Text goes to the shared strings. An object is a cell's attributes and XML. Style 1 and style 2 are dates. */
type Cell = string | { attributes: string; xml: string };

export const dateCell = (serial: number, style = 1): Cell => ({ attributes: `s="${style}"`, xml: `<v>${serial}</v>` });

interface Worksheet {
  name?: string;
  state?: string;
  /** An empty row is left out of the file, as Excel does. */
  rows: Cell[][];
}

/** An .xlsx file, laid out as Excel lays it out. `parts` replaces or adds parts of the zip. */
export function workbookOf(sheets: Worksheet[], { date1904 = false, parts = {} as Record<string, string> } = {}) {
  const strings: string[] = [];
  const escaped = (text: string) => text.replace(/[<&>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const cellXml = (cell: Cell, reference: string) => {
    if (typeof cell !== 'string') return `<c r="${reference}" ${cell.attributes}>${cell.xml}</c>`;
    const item = `<si><t xml:space="preserve">${escaped(cell)}</t></si>`;
    return cell && `<c r="${reference}" t="s"><v>${strings.push(item) - 1}</v></c>`;
  };
  const rowXml = (cells: Cell[], index: number) => {
    const content = cells.map((cell, column) => cellXml(cell, `${String.fromCharCode(65 + column)}${index + 1}`));
    return cells.length > 0 ? `<row r="${index + 1}">${content.join('')}</row>` : '';
  };
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`;

  const worksheets = sheets.map(({ rows }, index) => [
    `xl/worksheets/sheet${index + 1}.xml`,
    `<worksheet xmlns="${MAIN}"><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`,
  ]);
  const tabs = sheets.map(
    ({ name, state = 'visible' }, index) =>
      `<sheet name="${name ?? `Sheet${index + 1}`}" state="${state}" r:id="s${index}"/>`,
  );
  const links = [
    ...sheets.map((_sheet, index) => link(`s${index}`, 'worksheet', `worksheets/sheet${index + 1}.xml`)),
    link('strings', 'sharedStrings', '/xl/sharedStrings.xml'),
    link('styles', 'styles', 'styles.xml'),
  ];
  const files: Record<string, string> = {
    '_rels/.rels': `<Relationships>${link('book', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><workbookPr date1904="${Number(date1904)}"/><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    ...Object.fromEntries(worksheets),
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${strings.join('')}</sst>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/><numFmt numFmtId="165" formatCode="0 &quot;days&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    ...parts,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)]))));
}
