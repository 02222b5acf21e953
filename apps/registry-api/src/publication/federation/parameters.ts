import { RegistryError } from '../../platform/problems/registry-error.js';

const MAX_SUBJECT_LENGTH = 2048;

export function invalid(detail: string): RegistryError {
  return new RegistryError('invalid_request', detail);
}

/** The query of a URL, as it was sent. */
export function queryOf(url: string): string {
  const mark = url.indexOf('?');
  return mark < 0 ? '' : url.slice(mark + 1);
}

/**
 * Wallets send `sub` unencoded, and did:web:host%3A8443 is not did:web:host:8443. So a value that looks like a DID as
 * it stands is taken as written, and any other is decoded once. There is no second reading.
 */
export function optionalSubject(query: string): string | undefined {
  const raw = rawSubject(query);
  if (!raw) return undefined;
  const asWritten = raw.startsWith('did:') && !raw.includes('%25') && !raw.includes('%23');
  const subject = withoutFragment(asWritten ? raw : decodeOnce(raw));
  if (subject.length > MAX_SUBJECT_LENGTH) throw invalid('sub is over the limit of 2,048 characters.');
  return subject;
}

export function requiredSubject(query: string): string {
  const subject = optionalSubject(query);
  if (!subject) throw invalid('sub is missing. Name the issuer, as in ?sub=did:web:college.example.');
  return subject;
}

export function withoutFragment(didUrl: string): string {
  const mark = didUrl.indexOf('#');
  return mark < 0 ? didUrl : didUrl.slice(0, mark);
}

function rawSubject(query: string): string | undefined {
  if (query.startsWith('sub=') && !query.includes('&')) return query.slice(4);
  const given = query.split('&').filter((pair) => pair.startsWith('sub='));
  if (given.length > 1) throw invalid('sub is given more than once. Ask about one issuer at a time.');
  return given[0]?.slice(4);
}

function decodeOnce(raw: string): string {
  try {
    return decodeURIComponent(raw.replaceAll('+', ' '));
  } catch {
    throw invalid('sub is not percent-encoded UTF-8. Encode it once, or send the DID as it is.');
  }
}

export function flag(parameters: URLSearchParams, name: string): boolean {
  const value = parameters.get(name);
  if (value && value !== 'true' && value !== 'false') throw invalid(`${name} must be true or false.`);
  return value === 'true';
}

export function wholeNumber(parameters: URLSearchParams, name: string, least: number): number | undefined {
  const value = parameters.get(name);
  if (value === null) return undefined;
  if (!/^\d+$/.test(value) || Number(value) < least) throw invalid(`${name} must be a whole number, ${least} or more.`);
  return Math.min(Number(value), Number.MAX_SAFE_INTEGER);
}
