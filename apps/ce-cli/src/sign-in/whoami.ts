import type { GlobalOptions } from '../command/command-definition.js';
import { connect } from '../registry/connect.js';
import { fields, table } from '../terminal/layout.js';
import { printResult } from '../terminal/output.js';

export interface Me {
  kind: string;
  id: string;
  name: string;
  email?: string;
  operator: boolean;
  organizations: { ctid: string; name: string; role: string }[];
}

export function nameOf({ name, email }: Me): string {
  return email ? `${name} <${email}>` : name;
}

export async function whoami(options: GlobalOptions): Promise<void> {
  const client = await connect(options);
  const me = await client.get<Me>('/me');
  const organizations = table(me.organizations, { CTID: (o) => o.ctid, Role: (o) => o.role, Name: (o) => o.name });
  printResult(options, { registry: client.url, ...me }, [
    ...fields({
      Registry: client.url,
      Name: nameOf(me),
      Kind: me.kind,
      Id: me.id,
      Operator: me.operator ? 'yes' : 'no',
    }),
    ...(organizations.length > 0 ? ['', ...organizations] : []),
  ]);
}
