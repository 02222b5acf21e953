import type { LookupAddress } from 'node:dns';
import type { IncomingMessage } from 'node:http';
import { request } from 'node:https';
import type { LookupFunction } from 'node:net';

export interface OutgoingRequest {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
}

/** One request on a connection of its own, to the given addresses: DNS gets no second chance to answer otherwise. */
export function sendRequest(
  url: URL,
  addresses: LookupAddress[],
  { method, headers, body }: OutgoingRequest,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const lookup: LookupFunction = (_host, { all }, done) => {
    // Node.js attaches its error listeners after it has called this function.
    setImmediate(() => done(null, all ? addresses : (addresses[0]?.address ?? ''), addresses[0]?.family));
  };
  const allHeaders = { 'user-agent': 'issuer-identity-registry', 'accept-encoding': 'gzip, br', ...headers };
  return new Promise((resolve, reject) => {
    request(url, { method, headers: allHeaders, lookup, signal, agent: false }, resolve)
      .on('error', reject)
      .on('close', () => reject(Object.assign(new Error('closed'), { code: 'ECONNRESET' })))
      .end(body);
  });
}
