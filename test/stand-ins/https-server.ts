import { once } from 'node:events';
import type { RequestListener } from 'node:http';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { testCertificate } from './certificate.js';

interface HttpsServer {
  port: number;
  origin: string;
  close(): Promise<void>;
}

export async function startHttpsServer(
  listener: RequestListener,
  { key, cert }: { key: string; cert: string } = testCertificate(),
): Promise<HttpsServer> {
  const server = createServer({ key, cert }, listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    port,
    origin: `https://localhost:${port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
