import { Resolver } from 'did-resolver';
import { getResolver } from 'web-did-resolver';
import { DidError } from '../syntax/did-error.js';
import { didWebUrl } from '../syntax/did-syntax.js';
import { readDidDocument } from '../documents/read-document.js';
import type { Resolution } from '../documents/verification-method.js';
import { parseJson, printable } from '../syntax/json.js';
import { guardedFetch } from '../network/guarded-fetch.js';

const LIMITS = { maxRedirects: 3, maxBytes: 2 ** 20, timeoutMs: 10_000 };
const ACCEPT = 'application/did+json, application/did+ld+json, application/did, application/json, */*;q=0.1';

export async function resolveDidWeb(did: string, allowPrivateHosts: readonly string[]): Promise<Resolution> {
  // The URL is ours, since web-did-resolver lets encoded "/" and "?" through. It also turns every failure
  // into text, so the fetch's own outcome is kept for the message.
  let fetched: Promise<unknown> | undefined;
  const fetch = async () => {
    const document = await (fetched = fetchDocument(didWebUrl(did), allowPrivateHosts));
    return { status: 200, json: () => Promise.resolve(document) };
  };
  const { didDocument } = await new Resolver(getResolver({ fetch })).resolve(did);
  if (!fetched)
    throw new DidError('invalid_did', 'The did:web is not well formed. Write it as in did:web:college.example.');
  return readDidDocument(did, didDocument ?? (await fetched));
}

async function fetchDocument(url: URL, allowPrivateHosts: readonly string[]): Promise<unknown> {
  const { status, body } = await guardedFetch(url, { ...LIMITS, allowPrivateHosts, headers: { accept: ACCEPT } });
  const nextStep = `serve the JSON document at ${printable(url.pathname)}.`;
  if (status === 404 || status === 410) throw new DidError('not_found', `${url.host} answered ${status}; ${nextStep}`);
  if (status === 401 || status === 403) {
    throw new DidError(
      'not_found',
      `${url.host} answered ${status}; let anyone read ${printable(url.pathname)} without signing in.`,
    );
  }
  if (status < 200 || status > 299) {
    throw new DidError('unreachable', `${url.host} answered ${status}; check the web server and try again.`);
  }
  const isUtf16 = body[0] === 0xff && body[1] === 0xfe;
  const text = new TextDecoder(isUtf16 ? 'utf-16le' : 'utf-8').decode(body).trim();
  const document = parseJson(text);
  if (document !== undefined) return document;
  const what = text === '' ? 'an empty page' : text.startsWith('<') ? 'an HTML page' : 'text that is not valid JSON';
  throw new DidError('invalid_document', `${url.host} answered with ${what}; ${nextStep}`);
}
