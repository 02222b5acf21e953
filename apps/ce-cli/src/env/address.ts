import { CeError } from '../command/ce-error.js';

const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];

/** A registry's address as people give it, without the trailing slash, `/oidfed` or `/api/v1`. */
export function parseAddress(text: string, source: string): string {
  const url = URL.parse(text.trim());
  if (!url || !['http:', 'https:'].includes(url.protocol) || url.username || url.password || url.search || url.hash) {
    throw new CeError('usage', `${source} must be the registry's origin, such as https://registry.example.`);
  }
  return url.origin + url.pathname.replace(/\/+$/, '').replace(/\/(oidfed|api\/v1|iir-api)$/, '');
}

export function isLoopback(url: URL): boolean {
  return LOOPBACK_NAMES.includes(url.hostname);
}

/** One spelling for each registry: on one port, the names of this machine are the same server. */
export function canonicalAddress(address: string): string {
  const url = URL.parse(address);
  if (!url) return address;
  if (isLoopback(url)) url.hostname = 'localhost';
  return url.href.replace(/\/+$/, '');
}
