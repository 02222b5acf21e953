import type { GlobalOptions } from '../command/command-definition.js';
import { route } from '../command/operands.js';
import { connect } from '../registry/connect.js';
import { printList, type ListOptions } from '../registry/listing.js';
import { printResult } from '../terminal/output.js';

interface Peer {
  id: string;
  entityId: string;
  name?: string;
}

export async function listPeers(options: ListOptions): Promise<void> {
  await printList<Peer>(await connect(options), options, {
    path: '/peers',
    columns: { Id: ({ id }) => id, Name: ({ name }) => name, 'Entity id': ({ entityId }) => entityId },
  });
}

export async function addPeer(options: GlobalOptions & { name?: string }, entityId: string): Promise<void> {
  const peer = await (await connect(options)).postOnce<Peer>('/peers', { entityId, name: options.name });
  printResult(options, peer, [`Added ${peer.entityId} as the peer ${peer.id}.`]);
}

export async function removePeer(options: GlobalOptions, id: string): Promise<void> {
  await (await connect(options)).delete(route`/peers/${id}`);
  printResult(options, { removed: id }, [`Removed the peer ${id}.`]);
}
