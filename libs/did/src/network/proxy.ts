import { BlockList, isIP, type Socket } from 'node:net';
import { DidError } from '../syntax/did-error.js';

const variable = (name: string): string => (process.env[name.toLowerCase()] || process.env[name] || '').trim();

/** The proxy that HTTPS_PROXY, HTTP_PROXY and NO_PROXY name for a URL. Loopback and `directHosts` have none. */
export function proxyFor(url: URL, directHosts: readonly string[] = []): URL | undefined {
  const proxy = proxyIn(url.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY');
  if (!proxy) return undefined;
  const host = bareHost(url.hostname);
  if (/(^|\.)localhost$|^127(\.\d+){3}$|^::1$/.test(host) || directHosts.some((direct) => bareHost(direct) === host))
    return undefined;
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  const exceptions = variable('NO_PROXY')
    .toLowerCase()
    .split(/[\s,]+/);
  return exceptions.some((entry) => excepts(entry, host, port)) ? undefined : proxy;
}

/** Whether the operator lets the proxy look names up, and so gives up the check of their addresses. */
export function proxyResolvesNames(): boolean {
  return variable('IIR_PROXY_RESOLVES_NAMES').toLowerCase() === 'true';
}

/** Has this process's `fetch` follow the proxy variables. Throws a DidError for one that is not a proxy's address. */
export async function useProxyForFetch(directHosts: readonly string[] = []): Promise<void> {
  if (![proxyIn('HTTPS_PROXY'), proxyIn('HTTP_PROXY')].some(Boolean)) return;
  const { Agent, Pool, ProxyAgent, setGlobalDispatcher } = await import('undici');
  const factory = (origin: string | URL, options: object) => {
    const proxy = proxyFor(new URL(origin), directHosts);
    // Proxies refuse a tunnel to port 80, so plain HTTP is forwarded instead.
    return proxy
      ? new ProxyAgent({ uri: proxy.origin, token: credentialsOf(proxy), proxyTunnel: false })
      : new Pool(origin, options);
  };
  setGlobalDispatcher(new Agent({ factory }));
}

/** RFC 9110, section 9.3.6. */
export async function openTunnel(proxy: URL, host: string, port: string, signal: AbortSignal): Promise<Socket> {
  const { request } = proxy.protocol === 'https:' ? await import('node:https') : await import('node:http');
  const path = `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
  const credentials = credentialsOf(proxy);
  const headers = { host: path, ...(credentials && { 'proxy-authorization': credentials }) };
  const failure = (cause: string) =>
    new DidError('unreachable', `The proxy ${proxy.host} ${cause}. Check HTTPS_PROXY, or try again later.`);
  return new Promise((resolve, reject) => {
    const servername = isIP(bareHost(proxy.hostname)) ? '' : proxy.hostname;
    request(proxy.origin, { method: 'CONNECT', path, headers, signal, servername, agent: false } as object)
      .on('connect', ({ statusCode }, socket) => {
        if (statusCode === 200) return resolve(socket);
        socket.destroy();
        reject(failure(`answered ${statusCode} when asked for ${path}`));
      })
      .on('error', ({ code }: NodeJS.ErrnoException) => reject(failure(`could not be reached (${code})`)))
      .end();
  });
}

export function bareHost(host: string): string {
  return host
    .toLowerCase()
    .replace(/^\[(.*)\]$/, '$1')
    .replace(/\.$/, '');
}

function proxyIn(name: string): URL | undefined {
  const text = variable(name);
  if (!text) return undefined;
  const proxy = URL.parse(text.includes('://') ? text : `http://${text}`);
  if (proxy && /^https?:$/.test(proxy.protocol)) return proxy;
  // The value is not repeated, since it may hold a password.
  throw new DidError('unreachable', `${name} must be the address of an HTTP proxy, such as http://proxy.example:3128.`);
}

function credentialsOf({ username, password }: URL): string | undefined {
  const decoded = `${username}:${password}`.replace(/%[\da-f]{2}/gi, (escape) =>
    String.fromCharCode(parseInt(escape.slice(1), 16)),
  );
  return username ? `Basic ${Buffer.from(decoded, 'latin1').toString('base64')}` : undefined;
}

/** As curl reads NO_PROXY: `*`, a domain with its subdomains, an address or a range. A port may follow. */
function excepts(entry: string, host: string, port: string): boolean {
  if (entry === '*') return true;
  const [, network = '', bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (bits) {
    const family = isIP(host) === 6 ? 'ipv6' : 'ipv4';
    if (!isIP(host) || isIP(network) !== isIP(host) || Number(bits) > (family === 'ipv6' ? 128 : 32)) return false;
    const range = new BlockList();
    range.addSubnet(network, Number(bits), family);
    return range.check(host, family);
  }
  const [, name = entry, onlyPort = port] = isIP(entry) ? [] : (/^(.+):(\d+)$/.exec(entry) ?? []);
  const domain = bareHost(name).replace(/^\*?\./, '');
  return domain !== '' && onlyPort === port && (host === domain || host.endsWith(`.${domain}`));
}
