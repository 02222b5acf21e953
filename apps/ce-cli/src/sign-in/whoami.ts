import type { GlobalOptions } from '../command-definition.js';
import { connect } from '../registry/connect.js';
import { fields } from '../terminal/layout.js';
import { printResult } from '../terminal/output.js';

export interface Me {
  id: string;
  name?: string;
  email?: string;
}

export function nameOf(me: Me): string {
  return me.email ?? me.name ?? me.id;
}

export async function whoami(options: GlobalOptions): Promise<void> {
  const client = await connect(options);
  const me = await client.get<Me>('/me');
  printResult(options, { registry: client.url, ...me }, fields({ Registry: client.url, Name: nameOf(me) }));
}
