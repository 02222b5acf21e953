import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface Exchange {
  /** The last part of the path, such as `proofs`. */
  route: string;
  /** The address, the headers and the body. */
  whole: string;
  at: number;
}

/** Returns true once it has dealt with the request. `forward` has the registry act on it, and gives the answer. */
type Meddler = (exchange: Exchange, response: ServerResponse, forward: () => Promise<string>) => unknown;

/** Stands between `ce` and the registry, keeps all that `ce` sends, and lets a test play a bad network. */
export async function startRecordingProxy() {
  const proxy = { url: '', target: '', sent: [] as Exchange[], meddle: undefined as Meddler | undefined, close };
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => '');
    const whole = [request.url, ...request.rawHeaders, body].join('\n');
    const exchange = { route: request.url!.split('/').at(-1)!, whole, at: Date.now() };
    proxy.sent.push(exchange);
    const forward = async () => {
      const headers = { authorization: request.headers.authorization ?? '', 'content-type': 'application/json' };
      const answer = await fetch(proxy.target + request.url, { method: request.method, headers, body: body || null });
      response.statusCode = answer.status;
      return answer.text();
    };
    try {
      if ((await proxy.meddle?.(exchange, response, forward)) !== true) response.end(await forward());
    } catch {
      response.destroy();
    }
  });
  function close() {
    return new Promise((resolve) => server.close(resolve).closeAllConnections());
  }
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  proxy.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return proxy;
}
