import { parseDid } from '@app/did/signing';

/** The did:web of a site, typed as a domain, as an address or as a DID. */
export function didWebOf(site: string): string {
  if (site.startsWith('did:web:')) return parseDid(site).did;
  const address = /^https?:\/\//i.test(site) ? site : `https://${site}`;
  if (site.startsWith('did:') || !URL.canParse(address)) {
    throw new Error('This is not a website. Write it as in college.example, or leave it empty for a did:key.');
  }
  const { host, pathname } = new URL(address);
  const path = pathname.replace(/(\/\.well-known)?\/did\.json$/, '').split('/');
  return parseDid(['did:web', encodeURIComponent(host), ...path.filter(Boolean)].join(':')).did;
}
