import { once } from 'node:events';
import type { Server } from 'node:http';
import type { Socket } from 'node:net';

const HEADERS_MS = 10_000;
const REQUEST_MS = 60_000;
/** Longer than the 60 s for which load balancers keep an idle connection. */
const IDLE_MS = 72_000;
const STALLED_ANSWER_MS = 300_000;
const DRAIN_MS = 20_000;

/** A server's open connections: their time limits, and their orderly end. */
export class Connections {
  /** With the bytes that each had been given at the last sweep. */
  private readonly open = new Map<Socket, number>();

  /** Call before the server listens. */
  constructor(private readonly server: Server) {
    Object.assign(server, {
      headersTimeout: HEADERS_MS,
      requestTimeout: REQUEST_MS,
      keepAliveTimeout: IDLE_MS,
      connectionsCheckingInterval: 1000,
    });
    server.on('connection', (socket) => {
      this.open.set(socket, -1);
      socket.once('close', () => this.open.delete(socket));
    });
    // `server.timeout` would cost every lookup a timer, and would cut off a batch that is still being worked on.
    setInterval(() => this.dropStalledReaders(), STALLED_ANSWER_MS).unref();
  }

  /** Takes no new connections, and waits for the requests under way. */
  async drain(): Promise<void> {
    this.server.prependListener('request', (_request, response) => response.setHeader('connection', 'close'));
    const closed = once(this.server.close(), 'close');
    const sweep = setInterval(() => this.dropIdle(), 50);
    const deadline = setTimeout(() => this.server.closeAllConnections(), DRAIN_MS);
    await closed;
    clearInterval(sweep);
    clearTimeout(deadline);
  }

  private dropIdle(): void {
    this.server.closeIdleConnections();
    // Browsers connect ahead of need, and Node.js does not count such a connection as idle.
    for (const socket of this.open.keys()) if (socket.bytesRead === 0) socket.destroy();
  }

  private dropStalledReaders(): void {
    for (const [socket, given] of this.open) {
      if (socket.writableLength > 0 && socket.bytesWritten === given) socket.destroy();
      else this.open.set(socket, socket.bytesWritten);
    }
  }
}
