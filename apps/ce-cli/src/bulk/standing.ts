import type { UsableMethod } from '@app/did';
import type { ValidityWindow } from '@app/federation';
import { askInBatches, type Standing } from './batch-routes.js';
import { checkDatesInOrder, type Asked } from './issuer-cells.js';
import type { IssuerStep } from './options.js';
import { foreseen } from './problem-fixes.js';
import { eachRow, RowError } from './row.js';

export type Checked = Asked & { standing: Standing };

/** Has the registry check the caller's permission, the organization and the DID. Changes nothing. */
export async function checkWithRegistry<Item extends Asked>(
  step: IssuerStep,
  items: readonly Item[],
): Promise<(Item & Checked)[]> {
  for (const { row, did } of items) row.checked.DID = did;
  const answered = await askInBatches(step.client, 'checks', items, ({ ctid, did }) => ({ ctid, did }));
  const contact = answered.some(({ answer }) => answer.issuer?.status === 'suspended') ? await contactOf(step) : '';
  return eachRow(answered, (item) => {
    const { issuer } = item.answer;
    if (issuer?.status === 'suspended') throw foreseen('did_suspended', `This DID is suspended.${contact}`);
    if (issuer && issuer.status !== 'revoked' && issuer.ctid !== item.ctid) {
      throw foreseen('did_taken', `This DID is already registered to another organization, ${issuer.ctid}.`);
    }
    return withRegisteredDates({ ...item, standing: item.answer }, step);
  });
}

/** What the registry's own refusals end with, when they send their reader to an operator. */
async function contactOf({ client }: IssuerStep): Promise<string> {
  const { contact } = await client.get<{ contact?: string }>('/sign-in');
  return contact ? ` Contact: ${contact}` : '';
}

/** An empty cell asks for no date. A file without the column says nothing, so the registered date stays. */
function withRegisteredDates<Item extends Checked>(item: Item, { columns }: IssuerStep): Item {
  const { issuer } = item.standing;
  if (!issuer || isRevoked(item)) return item;
  if (!columns.includes('ValidFrom')) item.validFrom = issuer.validFrom ?? undefined;
  if (!columns.includes('ValidUntil')) item.validUntil = issuer.validUntil ?? undefined;
  checkDatesInOrder(item);
  return item;
}

export function isRevoked({ standing }: Checked): boolean {
  return standing.issuer?.status === 'revoked';
}

export function hasKey({ issuer }: Standing, { id, thumbprint }: UsableMethod): boolean {
  return issuer?.status === 'active' && issuer.thumbprints[issuer.verificationMethods.indexOf(id)] === thumbprint;
}

/** The failure of a row whose DID is registered with other dates, if it is. */
export function otherDates(item: Checked): RowError | undefined {
  const { issuer } = item.standing;
  if (!issuer || isRevoked(item) || windowOf(issuer) === windowOf(item)) return undefined;
  const cause = `This DID is already registered with other dates (${windowOf(issuer)}) than the row's (${windowOf(item)}).`;
  const clears = (issuer.validFrom && !item.validFrom) || (issuer.validUntil && !item.validUntil);
  const effect = clears ? ', which removes a date whose cell is empty' : '';
  const fix = `Correct the row's dates, or publish with --update to replace the registered ones${effect}.`;
  return new RowError('other_dates', differingDate(issuer, item), cause, fix);
}

/**
 * Fails every row of a DID whose rows disagree, since nothing says which is meant.
 * It comes after the other checks, so that a row that is wrong anyway does not take a good one with it.
 */
export function keepAgreeing<Item extends Asked>(items: readonly Item[]): Promise<Item[]> {
  const firsts = new Map<string, Item>();
  const dissenters = new Map<string, Item>();
  const agree = (one: Item, other: Item) => one.ctid === other.ctid && windowOf(one) === windowOf(other);
  for (const item of items) {
    const first = firsts.get(item.did);
    if (!first) firsts.set(item.did, item);
    else if (!agree(first, item) && !dissenters.has(item.did)) dissenters.set(item.did, item);
  }
  return eachRow(items, (item) => {
    const other = [firsts.get(item.did), dissenters.get(item.did)].find((each) => each && !agree(each, item));
    if (!other) return item;
    const [column, theirs] =
      other.ctid === item.ctid
        ? [differingDate(other, item), `other dates (${windowOf(other)})`]
        : ['CTID', `another organization, ${other.ctid}`];
    const fix = 'Give all rows of one DID the same CTID and the same dates.';
    throw new RowError('rows_disagree', column, `Row ${other.row.number} has the same DID with ${theirs}.`, fix);
  });
}

function windowOf({ validFrom, validUntil }: ValidityWindow): string {
  return (
    [validFrom && `from ${validFrom}`, validUntil && `until ${validUntil}`].filter(Boolean).join(' ') || 'no dates'
  );
}

function differingDate(one: ValidityWindow, other: ValidityWindow): string {
  return (one.validFrom ?? '') === (other.validFrom ?? '') ? 'ValidUntil' : 'ValidFrom';
}
