import type { Challenge, Resolution } from '@app/did';
import { CeError } from '../command/ce-error.js';
import { canonicalAddress, parseAddress } from '../env/address.js';

/** What the registry says a signing link asks for. */
export interface OpenedLink extends Resolution {
  kind: 'new' | 'restore' | 'add_keys';
  organization: { ctid: string; name: string; legalName: string; homepage?: string };
  makerName: string;
  validFrom?: string;
  validUntil?: string;
  challenges: Challenge[];
}

/** The link alone names the registry. No message quotes it, since it holds the token. */
export function parseLink(link: string, url: string | undefined): { origin: string; token: string } {
  const parsed = URL.parse(link.trim());
  if (!parsed || !['http:', 'https:'].includes(parsed.protocol) || !/^#[\w-]+$/.test(parsed.hash)) {
    throw new CeError(
      'usage',
      "--link must be the whole link, in quotes, such as 'https://registry.example/hand-over#TOKEN'.",
    );
  }
  const { origin, hash } = parsed;
  if (url !== undefined && canonicalAddress(parseAddress(url, '--url')) !== canonicalAddress(origin)) {
    throw new CeError('usage', `The link is for ${origin}, and --url names another registry. Leave --url out.`);
  }
  return { origin, token: hash.slice(1) };
}
