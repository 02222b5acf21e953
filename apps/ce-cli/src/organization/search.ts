import { looksLikePrivateKey } from '@app/did';
import { findCtid } from '@app/federation';
import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { connect } from '../registry/connect.js';
import { table } from '../terminal/layout.js';
import { note, printResult, warn } from '../terminal/output.js';

interface SearchResult {
  items: { ctid: string; name: string; homepage: string | null; place?: string; lifeCycleStatus?: string }[];
  more: boolean;
  notice?: string;
  finderUrl?: string;
}

export async function searchOrganizations(options: GlobalOptions, words: string[]): Promise<void> {
  const text = words.join(' ').trim();
  const ctid = findCtid(text);
  if (!ctid && looksLikePrivateKey(text)) {
    throw new CeError('usage', 'A private key was given in place of the name. It was not sent anywhere.');
  }
  if (text.length < 2) throw new CeError('usage', "Give at least two letters of the organization's name.");

  const result = await (await connect(options)).get<SearchResult>('/organization-search', { q: ctid ?? text });
  const lines = table(result.items, {
    CTID: (item) => item.ctid,
    Name: ({ name, lifeCycleStatus }) => (lifeCycleStatus === 'ceased' ? `${name} (ceased)` : name),
    Place: (item) => item.place,
    Website: (item) => item.homepage,
  });
  printResult(options, result, lines);
  if (result.items.length === 0) note(ctid ? 'No record has this CTID.' : 'No organization matches. Try fewer words.');
  if (result.more) note('More organizations match. Add words to narrow the search.');
  if (result.notice) warn(result.notice);
  if (result.finderUrl) note(`The Credential Finder shows each organization's CTID: ${result.finderUrl}`);
}
