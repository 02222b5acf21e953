import type { GlobalOptions } from '../command/command-definition.js';
import { ctidOperand, optionalCtid, route } from '../command/operands.js';
import { connect } from '../registry/connect.js';
import { printList, type ListOptions } from '../registry/listing.js';
import { note, printResult } from '../terminal/output.js';

interface ApiToken {
  id: string;
  name: string;
  ctids: string[];
  lastUsedAt?: string;
}

export async function createToken(options: GlobalOptions & { ctid: string[] }, name: string): Promise<void> {
  const body = { name, ctids: options.ctid.map(ctidOperand) };
  const created = await (await connect(options)).postOnce<ApiToken & { token: string }>('/tokens', body);
  printResult(options, created, [created.token]);
  note(`Made the token ${created.id}. Keep it now: it is not shown again.`);
}

export async function listTokens(options: ListOptions & { ctid?: string }): Promise<void> {
  const query = { ctid: optionalCtid(options.ctid) };
  await printList<ApiToken>(await connect(options), options, {
    path: '/tokens',
    query,
    columns: {
      Id: (token) => token.id,
      Name: (token) => token.name,
      'Last used': (token) => token.lastUsedAt,
      Organizations: ({ ctids }) => (ctids.length === 1 ? ctids[0] : ctids.length),
    },
  });
}

export async function revokeToken(options: GlobalOptions, id: string): Promise<void> {
  await (await connect(options)).delete(route`/tokens/${id}`);
  printResult(options, { revoked: id }, [`Revoked the token ${id}.`]);
}
