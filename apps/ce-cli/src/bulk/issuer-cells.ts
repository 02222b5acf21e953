import { DidError, parseDid, resolveDid } from '@app/did';
import { parseCtid, type ValidityWindow } from '@app/federation';
import type { DateReader } from '../spreadsheet/dates.js';
import { quotable } from './quotable.js';
import { checkWidth, RowError, type Row } from './row.js';

const CTID_IN_URL = /^https?:\/\/[^\s?#]+\/(ce-[\da-f-]{36})\/?(?:[?#]\S*)?$/i;
const PRIVATE_MULTIKEY = /z(?:3u2|r(?:uz|v)|1A|42t|3vL)[1-9A-HJ-NP-Za-km-z]{44}/;
const NO_DATE = /^(?:|-|n\/a|none|null)$/i;

export const CTID_COLUMN = { CTID: ['OrganizationCTID', 'OrgCTID', 'ceterms:ctid'] };

/** The columns that both steps read, with their other names. */
export const ISSUER_COLUMNS = {
  ...CTID_COLUMN,
  DID: ['IssuerDID'],
  VerificationMethod: ['VerificationMethodId'],
  ValidFrom: ['ValidFromDate', 'StartDate'],
  ValidUntil: ['ValidUntilDate', 'ValidTo', 'ValidThrough', 'EndDate'],
};

export type IssuerColumn = keyof typeof ISSUER_COLUMNS;

/** What a row asks the registry to hold. */
export interface Asked {
  row: Row<IssuerColumn>;
  ctid: string;
  did: string;
  validFrom?: string;
  validUntil?: string;
}

export async function readIssuerCells(row: Row<IssuerColumn>, dates: DateReader): Promise<Asked> {
  checkWidth(row);
  const ctid = readCtid(row);
  const did = await readDid(row);
  const validFrom = readDate(row, 'ValidFrom', dates);
  const validUntil = readDate(row, 'ValidUntil', dates);
  checkDatesInOrder({ validFrom, validUntil });
  return { row, ctid, did, validFrom, validUntil };
}

export function checkDatesInOrder({ validFrom, validUntil }: ValidityWindow): void {
  if (validFrom && validUntil && validUntil < validFrom) {
    const cause = `ValidUntil (${validUntil}) is before ValidFrom (${validFrom}).`;
    throw new RowError('dates_out_of_order', 'ValidUntil', cause, 'Correct the dates, or swap them.');
  }
}

export function readCtid(row: Row<'CTID'>): string {
  // Word processors and PDFs turn hyphens into dashes.
  const text = withoutInvisibles(row.cells.CTID).replace(/\p{Pd}/gu, '-');
  const ctid = parseCtid(CTID_IN_URL.exec(text)?.[1] ?? text);
  if (ctid) return (row.checked.CTID = ctid);
  const fix = "Copy the organization's CTID from the Credential Registry: ce- and 8-4-4-4-12 hexadecimal digits.";
  throw new RowError('ctid_invalid', 'CTID', text ? 'The cell is not a CTID.' : 'The CTID is empty.', fix);
}

export function didInCell(cells: Record<IssuerColumn, string>): string {
  return didUrlIn(cells.DID).replace(/#.*/s, '');
}

/** The verification method that the row names, if any, as an absolute id. Never sent or written. */
export function methodInCells({ row: { cells }, did }: Asked): string | undefined {
  const text = didUrlIn(cells.VerificationMethod || cells.DID);
  if (text === did) return undefined;
  return text.startsWith('did:') ? text : `${did}#${text.replace(/^#/, '')}`;
}

async function readDid({ cells }: Row<IssuerColumn>): Promise<string> {
  const did = didInCell(cells);
  const invalid = (cause: string) =>
    new RowError('did_invalid', 'DID', cause, "Copy the issuer's whole DID, which starts with did:key: or did:web:.");
  if (!did) throw invalid('The DID is empty.');
  try {
    const { method } = parseDid(did);
    // Resolving a did:key needs no network, and shows that it holds a public key and nothing more.
    if (method === 'key' && !quotable('DID', did)) await resolveDid(did, {});
    if (method === 'web' && PRIVATE_MULTIKEY.test(did)) throw invalid('The DID seems to hold a private key.');
    return did;
  } catch (error) {
    if (!(error instanceof DidError)) throw error;
    throw invalid(`The DID is invalid. ${error.message}`);
  }
}

function readDate({ cells }: Row<IssuerColumn>, column: IssuerColumn, dates: DateReader): string | undefined {
  if (NO_DATE.test(cells[column])) return undefined;
  const reading = dates.read(cells[column]);
  if ('date' in reading) return reading.date;
  throw new RowError('date_invalid', column, reading.cause, reading.fix);
}

/** A spreadsheet may have given the cell a capital. The rest of a DID keeps its case. */
function didUrlIn(cell: string): string {
  return withoutInvisibles(cell).replace(/^did:(?:key|web):/i, (start) => start.toLowerCase());
}

/** Text copied from a web page often brings zero-width spaces and soft hyphens along. */
function withoutInvisibles(text: string): string {
  return text.replace(/\p{Cf}/gu, '');
}
