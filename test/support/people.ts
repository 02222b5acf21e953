import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { decodeJwt } from 'jose';
import { FormBrowser, type Visit } from './form-browser.js';

export interface Credentials {
  email: string;
  password: string;
}

/** Someone who is signed in to the built-in provider as the portal would be. */
export interface Person extends Credentials {
  id: string;
  name: string;
  token: string;
  refreshToken: string;
  idToken: string;
  browser: FormBrowser;
}

interface Operated {
  url: string;
  adminToken: string;
}

const VERIFIER = randomBytes(32).toString('base64url');

export const endpoint = (url: string, name: string) => `${url}/realms/iir/protocol/openid-connect/${name}`;

export async function postForm(url: string, fields: Record<string, string>) {
  const response = await fetch(url, { method: 'POST', body: new URLSearchParams(fields) });
  const text = await response.text();
  return { status: response.status, body: text ? JSON.parse(text) : undefined };
}

/** The address at which the portal starts its code flow. */
export function signInUrl(url: string, extra: Record<string, string> = {}): string {
  const query = new URLSearchParams({
    client_id: 'iir-portal',
    response_type: 'code',
    scope: 'openid profile email',
    redirect_uri: `${url}/signed-in`,
    code_challenge: createHash('sha256').update(VERIFIER).digest('base64url'),
    code_challenge_method: 'S256',
    ...extra,
  });
  return `${endpoint(url, 'auth')}?${query}`;
}

/** Exchanges the code that a finished sign-in brought back to the portal. */
export function redeem(url: string, landing: Visit, verifier = VERIFIER) {
  const { origin, searchParams } = new URL(landing.url);
  const code = searchParams.get('code');
  if (!code) throw new Error(`The sign-in ended at ${landing.url} with ${landing.status}:\n${landing.html}`);
  return postForm(endpoint(url, 'token'), {
    grant_type: 'authorization_code',
    client_id: 'iir-portal',
    redirect_uri: `${origin}/signed-in`,
    code,
    code_verifier: verifier,
  });
}

export async function signUp(url: string, given: Partial<Credentials & { name: string }> = {}): Promise<Person> {
  const fields = {
    name: 'Test Person',
    email: `${randomUUID()}@college.example`,
    password: 'four unrelated words here',
    ...given,
  };
  return finish(url, signInUrl(url, { prompt: 'create' }), fields);
}

/** Signs in with a new browser. */
export function signIn(url: string, { email, password }: Credentials): Promise<Person> {
  return finish(url, signInUrl(url), { email, password });
}

async function finish(url: string, start: string, fields: Credentials): Promise<Person> {
  const browser = new FormBrowser();
  const { body } = await redeem(url, await browser.submit(await browser.open(start), { ...fields }));
  const { sub, name } = decodeJwt<{ name: string }>(body.id_token);
  return {
    ...fields,
    id: sub!,
    name,
    token: body.access_token,
    refreshToken: body.refresh_token,
    idToken: body.id_token,
    browser,
  };
}

/** Confirms a device's code in the person's browser, and signs in there if it asks. */
export async function approveDevice(
  { browser, email, password }: Person,
  verificationUriComplete: string,
): Promise<void> {
  let page = await browser.submit(await browser.open(verificationUriComplete), { confirm: 'yes' });
  if (page.html.includes('type="password"')) page = await browser.submit(page, { email, password });
  if (!page.html.includes('You are signed in')) throw new Error(`The device was not signed in:\n${page.html}`);
}

export async function denyDevice({ browser }: Person, verificationUriComplete: string): Promise<void> {
  await browser.submit(await browser.open(verificationUriComplete), { abort: 'yes' });
}

/** Makes the person a member, by an operator's invitation. */
export async function join(
  { url, adminToken }: Operated,
  person: Pick<Person, 'token'>,
  ctid: string,
  role = 'member',
): Promise<void> {
  const { link } = await succeed(url, 'POST', `/organizations/${ctid}/invitations`, { role }, adminToken);
  await succeed(url, 'POST', '/invitations/accept', { token: new URL(link).hash.slice(1) }, person.token);
}

export async function makeOperator({ url, adminToken }: Operated, { id }: Person): Promise<void> {
  await succeed(url, 'PATCH', `/people/${id}`, { operator: true }, adminToken);
}

async function succeed(url: string, method: string, path: string, body: object, token: string) {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const response = await fetch(`${url}/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`);
  return response.json();
}
