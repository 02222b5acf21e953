import type { LookupAddress } from 'node:dns';
import type { IncomingMessage } from 'node:http';
import { request, type RequestOptions } from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { connect } from 'node:tls';
import { bareHost, openTunnel, proxyFor } from './proxy.js';

export interface OutgoingRequest {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  allowPrivateHosts?: readonly string[];
}

/** One request on a connection of its own, to the given addresses: DNS gets no second chance to answer otherwise. */
export async function sendRequest(
  url: URL,
  addresses: LookupAddress[],
  { method, headers, body, allowPrivateHosts }: OutgoingRequest,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const lookup: LookupFunction = (_host, { all }, done) => {
    // Node.js attaches its error listeners after it has called this function.
    setImmediate(() => done(null, all ? addresses : (addresses[0]?.address ?? ''), addresses[0]?.family));
  };
  const allHeaders = { 'user-agent': 'issuer-identity-registry', 'accept-encoding': 'gzip, br', ...headers };
  const proxy = proxyFor(url, allowPrivateHosts);
  const route = proxy ? await throughProxy(proxy, url, addresses, signal) : { lookup, agent: false };
  return new Promise((resolve, reject) => {
    request(url, { method, headers: allHeaders, signal, ...route }, resolve)
      .on('error', reject)
      .on('close', () => reject(Object.assign(new Error('closed'), { code: 'ECONNRESET' })))
      .end(body);
  });
}

/** The tunnel leads to an address that was checked, and the certificate must still be that of the name. */
async function throughProxy(
  proxy: URL,
  url: URL,
  addresses: LookupAddress[],
  signal: AbortSignal,
): Promise<RequestOptions> {
  const host = bareHost(url.hostname);
  const targets =
    addresses.length > 0 ? addresses.toSorted((a, b) => a.family - b.family).map(({ address }) => address) : [host];
  let failure: unknown;
  for (const target of targets) {
    try {
      const socket = await openTunnel(proxy, target, url.port || '443', signal);
      return {
        defaultPort: 443,
        createConnection: () => connect({ socket, host, servername: isIP(host) ? undefined : host }),
      };
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}
