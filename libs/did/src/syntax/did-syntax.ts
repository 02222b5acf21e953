import { DidError } from './did-error.js';
import { didWebOfAddress, isWebAddress } from './web-address.js';

const MAX_DID_LENGTH = 2048;
const EXAMPLES = 'such as did:web:college.example or did:key:z6Mk…';

// The text may be a private key from a column that slipped, so no message here repeats it.
const invalid = (message: string) => new DidError('invalid_did', message);

/** Checks a DID's syntax (DID Core, section 3.1) and that of its method. It takes no fragment and no white space. */
export function parseDid(text: string): { did: string; method: 'web' | 'key' } {
  if (text.length > MAX_DID_LENGTH) throw invalid('The DID is longer than the limit of 2,048 characters.');
  if (isWebAddress(text)) throw invalid(`This is a web address, not a DID. ${didWebAdvice(text)}`);
  const [, method, id = ''] = /^did:([a-z0-9]+):(.*)$/s.exec(text) ?? [];
  if (!method) throw invalid(`A DID starts with "did:" and its method, in lower case, ${EXAMPLES}.`);
  if (method !== 'web' && method !== 'key') {
    const name = method.length <= 20 ? `did:${method}` : 'This DID method';
    throw new DidError('unsupported_method', `${name} is not supported. Use a did:web or a did:key.`);
  }
  checkCharacters(id);
  if (method === 'web') urlOf(id);
  else if (!/^z[1-9A-HJ-NP-Za-km-z]+$/.test(id)) {
    throw invalid('A did:key is "did:key:z" and then base58 digits, such as did:key:z6Mk…. Copy the whole DID again.');
  }
  return { did: text, method };
}

/** The DID of a DID URL: all before its path, query or fragment. */
export function didOf(didUrl: string): string {
  const end = didUrl.search(/[/?#]/);
  return end < 0 ? didUrl : didUrl.slice(0, end);
}

/** Where the document of a did:web is served. */
export function didWebUrl(did: string): URL {
  if (parseDid(did).method !== 'web') throw invalid('Only a did:web has a document on the web.');
  return urlOf(did.slice('did:web:'.length));
}

function didWebAdvice(address: string): string {
  const did = didWebOfAddress(address);
  try {
    if (did) return `Its did:web would be ${did}, with the document at ${didWebUrl(did).href}.`;
  } catch (error) {
    if (!(error instanceof DidError)) throw error;
  }
  return 'For https://college.example, write did:web:college.example.';
}

function checkCharacters(id: string): void {
  if (id === '' || id.endsWith(':')) throw invalid(`The DID ends with a colon. Give all of it, ${EXAMPLES}.`);
  if (id.includes('#')) throw invalid('This names one key of a DID. Leave out the "#" and all after it.');
  if (id.includes('/')) throw invalid('A DID has no "/". Write a path with colons: did:web:college.example:law.');
  if (/\s/.test(id)) throw invalid('The DID holds white space. Remove it.');
  if (/[^\w.:%-]/.test(id)) {
    throw invalid('A DID holds only ASCII letters, digits and . - _ : %XX. Write other host names in their xn-- form.');
  }
  if (/%(?![0-9a-f]{2})/i.test(id)) throw invalid('A "%" in a DID must be followed by two hexadecimal digits.');
}

// did:web leaves these rules open; they are did:webvh's, which maps DIDs to URLs in the same way.
function urlOf(id: string): URL {
  const [authority = '', ...parts] = id.split(':');
  const [host = '', port, ...morePorts] = authority.split(/%3A/i);
  checkHost(host);
  if (port !== undefined && (morePorts.length > 0 || !/^[1-9]\d{0,4}$/.test(port) || Number(port) > 65535)) {
    throw invalid('A did:web has at most one port, from 1 to 65535, such as did:web:college.example%3A8443.');
  }
  const path = parts.length > 0 ? parts.map(pathSegment).join('/') : '.well-known';
  const url = `https://${host}${port ? `:${port}` : ''}/${path}/did.json`;
  if (!URL.canParse(url)) throw invalid('The host of the did:web is not a valid domain name. Check its spelling.');
  return new URL(url);
}

function checkHost(host: string): void {
  // The URL Standard reads a host as an IPv4 address when its last label is a number: 127.1, 2130706433, 0x7f000001.
  if (/(^|\.)(\d+|0x[0-9a-f]*)\.?$/i.test(host) || /^%5B/i.test(host)) {
    throw invalid('A did:web names a host by its domain name, never by an IP address.');
  }
  if (host.length > 253 || !host.split('.').every((label) => /^[\w-]{1,63}$/.test(label))) {
    throw invalid('The host of the did:web is not a valid domain name. Write it as in did:web:college.example.');
  }
}

function pathSegment(part: string): string {
  let segment: string;
  try {
    segment = decodeURIComponent(part);
  } catch {
    throw invalid('A percent-encoded part of the did:web is not UTF-8. Check its spelling.');
  }
  if (/^\.{0,2}$|[/\\\p{Cc}]/u.test(segment) || segment !== segment.trim()) {
    throw invalid(
      'A path part of a did:web cannot be empty, "." or "..", hold a slash or a control character, or start or end with a space.',
    );
  }
  return encodeURIComponent(segment);
}
