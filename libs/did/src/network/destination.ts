import dns, { type LookupAddress } from 'node:dns';
import { isIP } from 'node:net';
import { DidError } from '../syntax/did-error.js';
import { printable } from '../syntax/json.js';
import { bareHost, proxyFor, proxyResolvesNames } from './proxy.js';

/** The addresses that a URL may be dialled at. Throws unless it is HTTPS and all of them are public, or its host is allowed. There are none when the proxy is trusted to look the name up. */
export async function checkDestination(url: URL, allowPrivateHosts: readonly string[] = []): Promise<LookupAddress[]> {
  if (url.protocol !== 'https:') {
    throw new DidError(
      'host_not_public',
      `${printable(url.protocol + '//' + url.host)} is not an HTTPS address. Use https://.`,
    );
  }
  if (url.username || url.password) {
    throw new DidError('host_not_public', `The address on ${url.host} holds a user name or password. Leave it out.`);
  }
  const host = bareHost(url.hostname);
  if (allowPrivateHosts.some((allowed) => bareHost(allowed) === host)) return addressesOf(host);

  if (proxyResolvesNames() && proxyFor(url) && !isIP(host) && /\.[^.]/.test(host)) return [];

  // RFC 6761, section 6.3: these names are loopback, whatever DNS says.
  const addresses = /(^|\.)localhost\.?$/.test(host) ? [] : await addressesOf(host);
  const { isPublicAddress } = await import('./address-classes.js');
  if (addresses.length === 0 || !addresses.every(({ address }) => isPublicAddress(address))) {
    throw new DidError(
      'host_not_public',
      `${url.hostname} is not a public host. Use a public one, or ask the operator to list it in IIR_ALLOW_PRIVATE_HOSTS.`,
    );
  }
  return addresses;
}

async function addressesOf(host: string): Promise<LookupAddress[]> {
  if (isIP(host)) return [{ address: host, family: isIP(host) }];
  try {
    return await dns.promises.lookup(host, { all: true });
  } catch (error) {
    const hint =
      process.env.HTTPS_PROXY || process.env.https_proxy
        ? ' If only the proxy can look names up, set IIR_PROXY_RESOLVES_NAMES.'
        : '';
    if ((error as NodeJS.ErrnoException).code === 'ENOTFOUND') {
      throw new DidError('not_found', `There is no host named ${host}. Check its spelling and its DNS records.${hint}`);
    }
    throw new DidError('unreachable', `The name ${host} could not be looked up in DNS. Try again later.${hint}`);
  }
}
