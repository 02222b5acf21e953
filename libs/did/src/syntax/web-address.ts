const ADDRESS = /^(?:did:web:)?(?:https?:\/\/)|^(?:[a-z\d-]{1,63}\.){1,8}[a-z]{2,24}(?::\d{1,5})?(?:\/|$)/i;
/** No message repeats what may be a private key. */
const ROOM_FOR_KEY = /[\w+%=-]{40}|[a-z\d]{32}/i;

export function isWebAddress(text: string): boolean {
  return ADDRESS.test(text);
}

/** The did:web of a site, or of the address of a did.json. */
export function didWebOfAddress(text: string): string | undefined {
  const address = `https://${text.replace(/^(?:did:web:)?https?:\/\//i, '')}`;
  if (!URL.canParse(address)) return undefined;
  const { host, pathname } = new URL(address);
  const path = pathname.replace(/(?:\/\.well-known)?(?:\/did\.json|\/index\.\w+)?\/?$/, '');
  const did = ['did:web', host.replace(':', '%3A'), ...path.split('/').filter(Boolean)]
    .join(':')
    .replaceAll('~', '%7E');
  return did.length > 200 || ROOM_FOR_KEY.test(did) ? undefined : did;
}
