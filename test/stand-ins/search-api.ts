import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { organizationRecord } from './credential-registry.js';

const API_KEY = 'the-search-key-of-the-tests';

interface SearchRequest {
  Query: { '@type': string[]; 'ceterms:name': string | { 'search:value': string } };
  Skip: number;
  Take: number;
}

export const addressIn = (locality: string, region: string) => ({
  'ceterms:address': [{ 'ceterms:addressLocality': { 'en-US': locality }, 'ceterms:addressRegion': region }],
});

/** Finds records by a part of their name, as the Credential Registry's Search API does. */
export async function startSearchApi() {
  const records: ReturnType<typeof organizationRecord>[] = [];
  const requests: SearchRequest[] = [];
  let failure: RequestListener | undefined;
  const server = createServer(async (request, response) => {
    if (request.method !== 'POST' || request.url !== '/assistant/search/ctdl') return response.writeHead(404).end();
    if (request.headers.authorization !== `Bearer ${API_KEY}`) return response.writeHead(401).end();
    const body = (await json(request)) as SearchRequest;
    requests.push(body);
    if (failure) return failure(request, response);
    const asked = body.Query['ceterms:name'];
    const text = (typeof asked === 'string' ? asked : asked['search:value']).toLowerCase();
    const found = records.filter((record) => record['ceterms:name']['en-US'].toLowerCase().includes(text));
    response.writeHead(200, { 'content-type': 'application/json' });
    response.end(
      JSON.stringify({ data: found.slice(0, body.Take), valid: true, extra: { TotalResults: found.length } }),
    );
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/assistant/search/ctdl`;
  return {
    env: { IIR_SEARCH_URL: url, IIR_SEARCH_API_KEY: API_KEY },
    requests,
    add: (record: (typeof records)[number]) => void records.push(record),
    /** How searches are answered from now on; without an argument, properly again. */
    failWith: (listener?: RequestListener) => void (failure = listener),
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
