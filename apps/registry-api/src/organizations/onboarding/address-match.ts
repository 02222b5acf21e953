import providers from 'email-providers/all.json' with { type: 'json' };
import { parse } from 'tldts';
import { isMailable } from '../../platform/text/mail-address.js';

export const ADDRESS_MATCHES = ['matches', 'differs', 'free_mail', 'shared_host', 'no_website', 'no_address'] as const;
export type AddressMatch = (typeof ADDRESS_MATCHES)[number];

const FREE_MAIL = new Set(providers);
/** Hosts of anyone's pages that the public suffix list does not name, since the pages are paths and not subdomains. */
const SHARED_HOSTS = new Set(
  `facebook.com github.com gitlab.com google.com instagram.com linkedin.com linktr.ee medium.com sharepoint.com
   squarespace.com substack.com twitter.com weebly.com wikipedia.org wix.com x.com youtube.com`.split(/\s+/),
);

/** Through `URL`, so that a domain in Unicode and its ASCII spelling are one. */
function siteOf(url: string): { domain: string | null; isPrivate: boolean | null } {
  return parse(URL.parse(url)?.hostname ?? '', { allowPrivateDomains: true });
}

/** Whether an address is at the registrable domain of a website. Anyone can get one at a free or a shared service. */
export function matchAddress(email: string | null, homepage: string | null | undefined): AddressMatch {
  const { domain } = siteOf(email && isMailable(email) ? `https://${email.split('@')[1]}` : '');
  if (!domain) return 'no_address';
  if (FREE_MAIL.has(domain)) return 'free_mail';
  const website = siteOf(homepage ?? '');
  if (!website.domain) return 'no_website';
  if (website.isPrivate || SHARED_HOSTS.has(website.domain)) return 'shared_host';
  return website.domain === domain ? 'matches' : 'differs';
}
