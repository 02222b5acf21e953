import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { didOperand, optionalCtid, route } from '../command/operands.js';
import { connect, connectAnonymously } from '../registry/connect.js';
import { printList, type ListOptions } from '../registry/listing.js';
import { table, type Columns } from '../terminal/layout.js';
import { printResult } from '../terminal/output.js';
import { describeIssuer, type Issuer, type IssuerSummary, type IssuerEvent } from './issuer.js';

const columns: Columns<IssuerSummary> = {
  Name: (issuer) => issuer.name,
  Status: ({ status, warnings }) => (warnings.length > 0 ? `${status}, warned` : status),
  CTID: (issuer) => issuer.ctid,
  DID: (issuer) => issuer.did,
};

export async function listIssuers(
  options: ListOptions & { ctid?: string; anyStatus?: boolean },
  q?: string,
): Promise<void> {
  const ctid = optionalCtid(options.ctid);
  if (!options.anyStatus) {
    await printList(await connectAnonymously(options), options, { path: '/issuers', query: { q, ctid }, columns });
  } else if (ctid !== undefined && q === undefined) {
    await printList(await connect(options), options, { path: route`/organizations/${ctid}/issuers`, columns });
  } else {
    throw new CeError('usage', '--any-status needs --ctid, and takes no words to search for.');
  }
}

export async function showIssuer(options: GlobalOptions, did: string): Promise<void> {
  const issuer = await fetchIssuer(options, did);
  printResult(options, issuer, describeIssuer(issuer));
}

export async function showHistory(options: GlobalOptions, did: string): Promise<void> {
  const { history, historyCursor } = await fetchIssuer(options, did);
  const client = await connectAnonymously(options);
  for (let cursor = historyCursor; cursor !== undefined;) {
    const path = route`/issuers/${didOperand(did)}/history`;
    const page = await client.get<{ items: IssuerEvent[]; nextCursor?: string }>(path, { cursor, limit: '500' });
    history.unshift(...page.items.reverse());
    cursor = page.nextCursor;
  }
  const lines = table(history, {
    When: (event) => event.at,
    What: (event) => event.type,
    Why: (event) => event.reason,
    Changed: ({ data }) => (Array.isArray(data.changed) ? data.changed.join(', ') : undefined),
  });
  printResult(options, { items: history }, lines);
}

async function fetchIssuer(options: GlobalOptions, did: string): Promise<Issuer> {
  const path = route`/issuers/${didOperand(did)}`;
  return (await connectAnonymously(options)).get(path);
}
