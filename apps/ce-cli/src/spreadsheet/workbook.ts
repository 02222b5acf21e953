import { posix } from 'node:path';
import { readSharedStrings } from './shared-strings.js';
import type { Sheet } from './sheet.js';
import type { Attributes, WorkbookArchive } from './workbook-archive.js';
import { worksheetRows } from './worksheet-rows.js';

/** ECMA-376 part 1, section 18.8.30: the built-in number formats that show a date. */
const BUILT_IN_DATE_FORMAT = /^(?:1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;

/** The visible worksheets of an .xlsx workbook, in the order of their tabs. */
export async function readWorksheets(archive: WorkbookArchive): Promise<Sheet[]> {
  const path = (await linksOf(archive, '')).find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const links = await linksOf(archive, path);
  const linked = (wanted: string) => links.find((link) => link.type === wanted && archive.has(link.path))?.path;

  const tabs: Attributes[] = [];
  let countsFrom1904 = false;
  await archive.read(path, {
    open(name, attributes) {
      if (name === 'sheet' && (attributes.state ?? 'visible') === 'visible') keep(tabs, attributes);
      if (name === 'workbookPr') countsFrom1904 = attributes.date1904 === '1' || attributes.date1904 === 'true';
    },
  });
  const lookups = {
    sharedString: await readSharedStrings(archive, linked('sharedStrings')),
    isDateStyle: await readDateStyles(archive, linked('styles')),
    countsFrom1904,
  };
  return tabs.flatMap((tab) => {
    const id = Object.entries(tab).find(([name]) => name.endsWith(':id'))?.[1];
    const link = links.find((candidate) => candidate.id === id && candidate.type === 'worksheet');
    return link ? [{ name: tab.name, rows: () => worksheetRows(archive, link.path, lookups) }] : [];
  });
}

async function linksOf(archive: WorkbookArchive, part: string): Promise<{ id: string; type: string; path: string }[]> {
  const folder = posix.dirname(part);
  const listing = posix.join(folder, '_rels', `${posix.basename(part)}.rels`);
  const links: Attributes[] = [];
  if (archive.has(listing)) await archive.read(listing, { open: (_name, attributes) => keep(links, attributes) });
  return links.map(({ Id = '', Type = '', Target = '' }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve('/', folder, Target).slice(1),
  }));
}

async function readDateStyles(archive: WorkbookArchive, path: string | undefined): Promise<boolean[]> {
  const formats: Attributes[] = [];
  const styles: Attributes[] = [];
  let section = '';
  if (!path) return [];
  await archive.read(path, {
    open(name, attributes) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      if (name === 'numFmt' && section === 'numFmts') keep(formats, attributes);
      if (name === 'xf' && section === 'cellXfs') keep(styles, attributes);
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  const showsDate = new Map(formats.map(({ numFmtId, formatCode = '' }) => [numFmtId, isDateFormat(formatCode)]));
  return styles.map(({ numFmtId = '' }) => showsDate.get(numFmtId) ?? BUILT_IN_DATE_FORMAT.test(numFmtId));
}

function isDateFormat(code: string): boolean {
  return /[dy]/i.test(code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
}

/** Excel allows fewer styles and sheets than this; a made-up workbook must not fill the memory with them. */
function keep(list: Attributes[], attributes: Attributes): void {
  if (list.length < 65_536) list.push(attributes);
}
