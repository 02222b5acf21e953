import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import pg from 'pg';

const SIGNED_IN = Buffer.from('R\0\0\0\x08\0\0\0\0');
const IDLE = Buffer.from('Z\0\0\0\x05I');
const GOODBYE = Buffer.from('X\0\0\0\x04');

export interface Pooling {
  mode: 'session' | 'transaction';
  /** PgBouncer lends the session that was used last, unless server_round_robin is set. */
  roundRobin?: boolean;
  size: number;
}

/** Lends real PostgreSQL sessions to its clients, as PgBouncer does. */
export async function startPooler(databaseUrl: string, { mode, roundRobin, size }: Pooling) {
  const sessions = await Promise.all(Array.from({ length: size }, () => openSession(databaseUrl)));
  const free = [...sessions];
  const clients: Socket[] = [];

  function lend(client: Socket, onReturn: () => void): Socket | undefined {
    const session = roundRobin ? free.shift() : free.pop();
    return session?.on('data', (bytes: Buffer) => {
      client.write(bytes);
      if (mode === 'session' || !bytes.subarray(-IDLE.length).equals(IDLE)) return;
      free.push(session.removeAllListeners('data'));
      onReturn();
    });
  }

  const server = createServer((client) => {
    clients.push(client.on('error', () => undefined));
    let session: Socket | undefined;
    client.once('data', () => {
      client.write(Buffer.concat([SIGNED_IN, IDLE]));
      client.on('data', (bytes: Buffer) => {
        if (!bytes.equals(GOODBYE)) session ??= lend(client, () => (session = undefined));
        if (session && !bytes.equals(GOODBYE)) session.write(bytes);
        else client.end();
      });
    });
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  return {
    url: Object.assign(new URL(databaseUrl), { host: `127.0.0.1:${(server.address() as AddressInfo).port}` }).href,
    async close() {
      for (const socket of [...clients, ...sessions]) socket.destroy();
      await once(server.close(), 'close');
    },
  };
}

/** The driver signs in, and then gives up its socket. */
async function openSession(databaseUrl: string): Promise<Socket> {
  const client = new pg.Client(databaseUrl).on('error', () => undefined);
  await client.connect();
  return client.connection.stream.removeAllListeners('data') as Socket;
}
