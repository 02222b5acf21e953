import type { GlobalOptions } from '../command/command-definition.js';
import { route } from '../command/operands.js';
import { connect } from '../registry/connect.js';
import { printList, type ListOptions } from '../registry/listing.js';
import { note, printResult } from '../terminal/output.js';

interface RegistrationAction {
  id: string;
  did: string;
  status: string;
  lastError?: string;
}

export async function listActions(options: ListOptions & { status?: string }): Promise<void> {
  const client = await connect(options);
  const { waitingBecause } = await printList<RegistrationAction, { waitingBecause?: string }>(client, options, {
    path: '/registration-actions',
    query: { status: options.status },
    columns: {
      Id: ({ id }) => id,
      Status: ({ status }) => status,
      DID: ({ did }) => did,
      'Last error': ({ lastError }) => lastError,
    },
  });
  if (waitingBecause) note(waitingBecause);
}

export async function retryActions(options: GlobalOptions, id?: string): Promise<void> {
  const path = id === undefined ? '/registration-actions/retry' : route`/registration-actions/${id}/retry`;
  const { retried = 1 } = await (await connect(options)).post<{ retried?: number }>(path);
  printResult(options, { retried }, [`Queued ${retried} again.`]);
}
