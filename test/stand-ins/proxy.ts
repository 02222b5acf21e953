import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';

/** A forward proxy that needs a password, and leads each name that it knows to a port of this machine. */
export async function startProxy() {
  const ports = new Map<string, number>();
  const tunnels: Duplex[] = [];
  const asked: string[] = [];
  const admits = (headers: Record<string, unknown>) =>
    headers['proxy-authorization'] === `Basic ${btoa('campus:p@ss')}`;
  const server = createServer((incoming, response) => {
    const { host, pathname, search } = new URL(incoming.url!);
    asked.push(`${incoming.method} ${host}`);
    if (!admits(incoming.headers) || !ports.has(host)) return response.writeHead(403).end();
    const { method, headers } = incoming;
    const target = { host: '127.0.0.1', port: ports.get(host), path: pathname + search, method, headers };
    incoming.pipe(request(target, (answer) => answer.pipe(response.writeHead(answer.statusCode!, answer.headers))));
  }).on('connect', ({ url, headers }, socket) => {
    asked.push(`CONNECT ${url}`);
    tunnels.push(socket.on('error', () => undefined));
    if (!admits(headers) || !ports.has(url!)) return socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    const onward = connect(ports.get(url!)!, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
    socket.pipe(onward.on('error', () => socket.destroy())).pipe(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://campus:p%40ss@127.0.0.1:${(server.address() as AddressInfo).port}`,
    asked,
    lead: (host: string, to: string) => void ports.set(host, Number(new URL(to).port)),
    close() {
      for (const tunnel of tunnels) tunnel.destroy();
      return new Promise((resolve) => server.close(resolve).closeAllConnections());
    },
  };
}
