const PREFIX = '/issuers/';

export const issuerPath = (did: string): string => PREFIX + encodeURIComponent(did);

/**
 * Decodes exactly once, since `did:web:host%3A8443` is not `did:web:host:8443`. A DID that was put into the address
 * bar as it is, which its bare colons show, is taken as written.
 */
export function didInPath(pathname: string): string {
  const written = pathname.slice(PREFIX.length).replace(/\/$/, '');
  if (written.startsWith('did:') && !written.includes('%25')) return written;
  try {
    return decodeURIComponent(written);
  } catch {
    return written;
  }
}
