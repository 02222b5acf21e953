import type { GlobalOptions } from '../command/command-definition.js';
import { route } from '../command/operands.js';
import { connect } from '../registry/connect.js';
import { printList, type ListOptions } from '../registry/listing.js';
import { printResult } from '../terminal/output.js';

interface Evidence {
  addressConfirmed: boolean;
  addressMatch: string;
  legalName: string;
  likeNames: { name: string }[];
}

interface OnboardingRequest {
  id: string;
  ctid: string;
  name: string;
  lifeCycleStatus?: string;
  legalName: string;
  status: string;
  requester: { name: string; email?: string };
  alreadyOnboarded: boolean;
  note?: string;
  /** Only for an operator, and only while the request waits. */
  evidence?: Evidence;
}

function doubtsOf({ addressConfirmed, addressMatch, legalName, likeNames }: Evidence): string {
  const doubts = [
    !addressConfirmed && 'address unconfirmed',
    addressMatch !== 'matches' && "address not of the record's website",
    legalName !== 'same' && "legal name not the record's",
    ...likeNames.map(({ name }) => `name like ${name}`),
  ];
  return doubts.filter(Boolean).join('; ');
}

export async function listRequests(options: ListOptions & { status?: string }): Promise<void> {
  await printList<OnboardingRequest>(await connect(options), options, {
    path: '/onboarding-requests',
    query: { status: options.status },
    columns: {
      Id: (request) => request.id,
      Status: ({ status, alreadyOnboarded }) =>
        status === 'pending' && alreadyOnboarded ? 'pending, to join' : status,
      CTID: (request) => request.ctid,
      Name: (request) => request.name,
      'Legal name': (request) => request.legalName,
      Record: (request) => request.lifeCycleStatus,
      Requester: ({ requester }) => requester.email ?? requester.name,
      Doubts: ({ evidence }) => evidence && doubtsOf(evidence),
      Note: (request) => request.note,
    },
  });
}

export function deciding(decision: 'approve' | 'decline') {
  return async (options: GlobalOptions & { note?: string }, id: string): Promise<void> => {
    const path = route`/onboarding-requests/${id}/${decision}`;
    const request = await (await connect(options)).postOnce<OnboardingRequest>(path, { note: options.note });
    printResult(options, request, [
      `The request of ${request.requester.name} for ${request.name} is ${request.status}.`,
    ]);
  };
}
