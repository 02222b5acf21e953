import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

export type DatabaseLink = Awaited<ReturnType<typeof startDatabaseLink>>;

/** The network between a server and its PostgreSQL, which a test can break. */
export async function startDatabaseLink(databaseUrl: string) {
  const { hostname, port } = new URL(databaseUrl);
  const sockets = new Set<Socket>();
  let state: 'up' | 'cut' | 'silent' = 'up';

  const keep = (socket: Socket) => {
    sockets.add(socket);
    return socket.on('error', () => undefined).on('close', () => sockets.delete(socket));
  };
  const server = createServer((client) => {
    keep(client);
    if (state === 'cut') client.destroy();
    if (state !== 'up') return;
    const database = keep(connect(Number(port), hostname));
    client.pipe(database).pipe(client);
    client.on('close', () => database.destroy());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  function cut() {
    state = 'cut';
    for (const socket of sockets) socket.destroy();
  }

  return {
    url: Object.assign(new URL(databaseUrl), { host: `127.0.0.1:${(server.address() as AddressInfo).port}` }).href,
    /** Closes every connection, and each new one. */
    cut,
    /** Drops every byte and closes nothing, as a dead router does. These connections never speak again. */
    silence() {
      state = 'silent';
      for (const socket of sockets) socket.unpipe().resume();
    },
    mend: () => void (state = 'up'),
    async close() {
      cut();
      await once(server.close(), 'close');
    },
  };
}
