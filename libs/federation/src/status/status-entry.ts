import { idOf, textsOf } from '../credentials/content.js';
import { asList, asObject, excerpt } from '../encoding/json.js';
import { CheckFailure } from '../verifier/checklist.js';

const ENTRY_TYPES = ['BitstringStatusListEntry', 'StatusList2021Entry'];

/** A credential's place in a status list. */
export interface StatusEntry {
  url: string;
  purpose: 'revocation' | 'suspension';
  index: number;
  /** In bits. */
  size: number;
}

export function statusUnknown(cause: string): CheckFailure {
  const detail = `The signature, the issuer and the dates hold, but whether it has been revoked is unknown. ${cause}`;
  return new CheckFailure('credential_status', 'status_unknown', detail);
}

/** Undefined for an entry that cannot invalidate a credential. Throws for one that we cannot read. */
export function readStatusEntry(value: unknown): StatusEntry | undefined {
  const entry = asObject(value);
  const types = textsOf(entry.type);
  if (!types.some((type) => ENTRY_TYPES.includes(type))) {
    const kind = types[0] ?? ('status_list' in entry ? 'Token Status List' : 'unnamed');
    throw statusUnknown(`This verifier cannot read its kind of status (${excerpt(kind)}). Ask the issuer.`);
  }
  const [purpose, ...otherPurposes] = textsOf(entry.statusPurpose);
  const isSingle = otherPurposes.length === 0 && asList(entry.statusListCredential).length === 1;
  if (isSingle && (purpose === 'refresh' || purpose === 'message')) return undefined;
  const url = idOf(asList(entry.statusListCredential)[0]);
  const [index, size] = [wholeNumber(entry.statusListIndex), wholeNumber(entry.statusSize ?? 1)];
  if (!isSingle || (purpose !== 'revocation' && purpose !== 'suspension') || !url || index === undefined || !size) {
    throw statusUnknown('Its place in the status list cannot be read. Ask the issuer.');
  }
  return { url, purpose, index, size };
}

function wholeNumber(member: unknown): number | undefined {
  const [value, ...more] = asList(member);
  const isDigits = (typeof value === 'number' || typeof value === 'string') && /^\d{1,15}$/.test(String(value));
  return isDigits && more.length === 0 ? Number(value) : undefined;
}
