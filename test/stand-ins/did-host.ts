import type { RequestListener } from 'node:http';
import { startHttpsServer } from './https-server.js';

export interface DidHost {
  origin: string;
  /** The host's own DID, or with a name the DID of a path on it. */
  did(name?: string): string;
  serve(did: string, answer: RequestListener | object): void;
  remove(did: string): void;
  /** How often the DID's document was asked for. */
  requestCount(did: string): number;
  close(): Promise<void>;
}

/** A web server for did:web documents, on https://localhost. */
export async function startDidHost(): Promise<DidHost> {
  const answers = new Map<string, RequestListener | object>();
  const counts = new Map<string, number>();
  const server = await startHttpsServer((request, response) => {
    const path = request.url ?? '';
    counts.set(path, (counts.get(path) ?? 0) + 1);
    const answer = answers.get(path);
    if (typeof answer === 'function') answer(request, response);
    else if (answer) response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(answer));
    else response.writeHead(404).end('Not found');
  });
  return {
    origin: server.origin,
    did: (name) => `did:web:localhost%3A${server.port}${name ? `:${name}` : ''}`,
    serve: (did, answer) => void answers.set(pathOf(did), answer),
    remove: (did) => void answers.delete(pathOf(did)),
    requestCount: (did) => counts.get(pathOf(did)) ?? 0,
    close: server.close,
  };
}

function pathOf(did: string): string {
  return `/${did.split(':').slice(3).join('/') || '.well-known'}/did.json`;
}
