import { parseCtid } from '@app/federation';
import { didInPath } from '../paths/issuer-path.js';

/** What was typed or pasted. */
export type Typed = { subject: string } | { credential: string } | { name: string };

export function readTyped(input: string): Typed {
  const text = input.trim();
  if (/^did:/i.test(text) || /^ce-[0-9a-f]{4}/i.test(text)) return { subject: text };
  if (/^https?:\/\/\S+$/i.test(text) && URL.canParse(text)) return readAddress(new URL(text));
  return isCredentialText(text) || text.length > 200 ? { credential: text } : { name: text };
}

export function isCredentialText(text: string): boolean {
  return /^\s*([{<`]|\[\s*[{"]|"?eyJ[\w-]+\.|V[PC]1-|%PDF)|```/.test(text);
}

/** An issuer's page in a registry, a record in the Credential Registry, or a link to this page. */
function readAddress({ pathname, searchParams, href }: URL): Typed {
  const did = pathname.startsWith('/issuers/') ? didInPath(pathname) : searchParams.get('sub');
  const subject = did ?? pathname.split('/').map(parseCtid).find(Boolean);
  return subject ? { subject } : { credential: href };
}
