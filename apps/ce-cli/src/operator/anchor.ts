import type { GlobalOptions } from '../command/command-definition.js';
import { connect, connectAnonymously } from '../registry/connect.js';
import { confirm } from '../terminal/confirm.js';
import { fields, table } from '../terminal/layout.js';
import { printResult } from '../terminal/output.js';

interface AnchorKey {
  kid: string;
  signsFrom: string;
}

interface Anchor {
  entityId: string;
  did: string;
  name: string;
  ctid: string;
  keys: (AnchorKey & { status: string })[];
}

export async function showAnchor(options: GlobalOptions): Promise<void> {
  const anchor = await (await connectAnonymously(options)).get<Anchor>('/anchor');
  printResult(options, anchor, [
    ...fields({ Name: anchor.name, 'Entity id': anchor.entityId, DID: anchor.did, CTID: anchor.ctid }),
    '',
    ...table(anchor.keys, { Key: (key) => key.kid, Status: (key) => key.status, 'Signs from': (key) => key.signsFrom }),
  ]);
}

export async function rotateKey(options: GlobalOptions & { compromised?: boolean; yes?: boolean }): Promise<void> {
  const { compromised } = options;
  const client = await connect(options);
  if (compromised) await confirm(`Withdraw every key of ${client.url}? All verifiers must then pin anew.`, options);
  const key = await client.postOnce<AnchorKey>('/anchor/rotate-key', { compromised });
  printResult(options, key, fields({ 'New key': key.kid, 'Signs from': key.signsFrom }));
}
