import { Resolver } from 'did-resolver';
import { getResolver } from 'web-did-resolver';
import { DidError } from '../syntax/did-error.js';
import { didWebUrl } from '../syntax/did-syntax.js';
import { readDidDocument } from '../documents/read-document.js';
import type { Resolution } from '../documents/verification-method.js';
import { parseJson, printable } from '../syntax/json.js';
import { guardedFetch, type GuardedResponse } from '../network/guarded-fetch.js';
import { jsonFault } from './json-fault.js';

const LIMITS = { maxRedirects: 3, maxBytes: 2 ** 20, timeoutMs: 10_000 };
const ACCEPT = 'application/did+json, application/did+ld+json, application/did, application/json, */*;q=0.1';

export async function resolveDidWeb(did: string, allowPrivateHosts: readonly string[]): Promise<Resolution> {
  try {
    return await resolve(did, allowPrivateHosts);
  } catch (error) {
    const [, host, port, path] = /^did:web:([^:%]+):([1-9]\d{1,4})(:.*)?$/.exec(did) ?? [];
    if (!(error instanceof DidError) || !host || Number(port) > 65535) throw error;
    const meant = `did:web:${host}%3A${port}${path ?? ''}`;
    throw new DidError(
      error.code,
      `${error.message} A bare colon starts a path: if ${port} is a port, write ${meant}.`,
    );
  }
}

async function resolve(did: string, allowPrivateHosts: readonly string[]): Promise<Resolution> {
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
  const { status, headers, body } = await guardedFetch(url, {
    ...LIMITS,
    allowPrivateHosts,
    headers: { accept: ACCEPT },
  });
  const nextStep = `serve the JSON document at ${printable(url.pathname)}.`;
  if (status === 404 || status === 410) {
    throw new DidError('not_found', `${url.host} answered ${status}; ${nextStep}${jekyllHint(url, headers)}`);
  }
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
  const served = new TextDecoder(isUtf16 ? 'utf-16le' : 'utf-8').decode(body);
  const document = parseJson(served.trim());
  if (document !== undefined) return document;
  throw new DidError('invalid_document', `${url.host} answered with ${describeText(served)}; ${nextStep}`);
}

function describeText(served: string): string {
  const text = served.trim();
  if (text === '') return 'an empty page';
  if (text.startsWith('<')) return 'an HTML page';
  const fault = text.startsWith('{') ? jsonFault(served) : undefined;
  return `text that is not valid JSON${fault ? ` (${fault})` : ''}`;
}

function jekyllHint(url: URL, { server }: GuardedResponse['headers']): string {
  const isGitHubPages = url.hostname.endsWith('.github.io') || server === 'GitHub.com';
  if (!isGitHubPages || !/\/[._]/.test(url.pathname)) return '';
  return ' GitHub Pages leaves out folders that start with "." or "_" until the site has an empty file named .nojekyll at its root.';
}
