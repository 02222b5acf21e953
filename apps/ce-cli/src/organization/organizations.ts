import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import type { IssuerEvent } from '../issuer/issuer.js';
import { ctidOperand, didOperand, route } from '../command/operands.js';
import { connect } from '../registry/connect.js';
import { printList, type ListOptions } from '../registry/listing.js';
import type { Justification } from '../command/shared-options.js';
import { confirm } from '../terminal/confirm.js';
import { fields } from '../terminal/layout.js';
import { printResult } from '../terminal/output.js';

export interface Organization {
  ctid: string;
  name: string;
  lifeCycleStatus?: string;
  legalName: string;
  homepage: string | null;
  status: string;
  suspensionReason?: string;
  role?: string;
  pendingName?: string;
}

export function printOrganization(options: GlobalOptions, organization: Organization): void {
  const { ctid, status, name, legalName, homepage } = organization;
  printResult(
    options,
    organization,
    fields({
      CTID: ctid,
      Status: status,
      Reason: organization.suspensionReason,
      Name: name,
      'Legal name': legalName,
      Homepage: homepage,
      Record: organization.lifeCycleStatus,
    }),
  );
}

export async function listOrganizations(options: ListOptions & { only?: string }, q?: string): Promise<void> {
  await printList<Organization>(await connect(options), options, {
    path: '/organizations',
    query: { q, only: options.only },
    columns: {
      CTID: (organization) => organization.ctid,
      Status: ({ status, suspensionReason }) => (suspensionReason ? `${status} (${suspensionReason})` : status),
      Role: (organization) => organization.role,
      Name: ({ name, pendingName }) => (pendingName ? `${name} (new name: ${pendingName})` : name),
    },
  });
}

export async function listEvents(options: ListOptions & { did?: string }, ctid: string): Promise<void> {
  const query = { ctid: ctidOperand(ctid), did: options.did === undefined ? undefined : didOperand(options.did) };
  await printList<IssuerEvent & { did?: string; actor: { label: string }; note?: string }>(
    await connect(options),
    options,
    {
      path: '/events',
      query,
      columns: {
        When: (event) => event.at,
        What: (event) => event.type,
        Who: (event) => event.actor.label,
        Why: ({ reason, note }) => [reason, note].filter(Boolean).join(': ') || undefined,
        DID: (event) => event.did,
      },
    },
  );
}

export async function acceptName(options: GlobalOptions & { yes?: boolean }, given: string): Promise<void> {
  const path = route`/organizations/${ctidOperand(given)}`;
  const client = await connect(options);
  const { name, pendingName } = await client.get<Organization>(path);
  if (!pendingName) throw new CeError('refused', `No new name waits for "${name}".`, 'conflict');
  await confirm(`Rename "${name}" to "${pendingName}"?`, options);
  // Naming it makes sure that the name accepted is the name shown.
  printOrganization(options, await client.postOnce(`${path}/accept-name`, { name: pendingName }));
}

export function suspendOrganization(options: GlobalOptions & Justification, ctid: string): Promise<void> {
  return changeStanding(options, route`/organizations/${ctidOperand(ctid)}/suspend`);
}

export function reinstateOrganization(options: GlobalOptions & { note?: string }, ctid: string): Promise<void> {
  return changeStanding(options, route`/organizations/${ctidOperand(ctid)}/reinstate`);
}

async function changeStanding(options: GlobalOptions & Partial<Justification>, path: string): Promise<void> {
  const client = await connect(options);
  printOrganization(options, await client.postOnce(path, { reason: options.reason, note: options.note }));
}
