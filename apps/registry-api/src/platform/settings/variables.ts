import { statSync } from 'node:fs';
import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { parseVerifierKey } from '@app/federation/log';
import { z } from 'zod';
import { isMailable } from '../text/mail-address.js';
import type { Witness } from './settings.js';

const YEAR_SECONDS = 365 * 86_400;
const HOST_NAME = /^[a-z0-9_]([a-z0-9_.-]*[a-z0-9_])?$/i;

const text = z.string().regex(/^\P{Cc}*$/u, 'must not hold control characters');
const headerValue = z.string().regex(/^[!-~]+$/, 'must be printable ASCII without spaces');
const longEnough = z.minLength(32, 'must have 32 characters or more; `openssl rand -hex 32` makes a good one');

function wholeNumber(min: number, max: number) {
  return z
    .string()
    .refine((value) => /^\d+$/.test(value) && +value >= min && +value <= max, {
      error: `must be a whole number from ${min} to ${max}`,
    })
    .transform(Number);
}

function listOf(isEntry: (entry: string) => boolean, error: string) {
  return z
    .string()
    .transform((value) =>
      value
        .toLowerCase()
        .split(/[\s,]+/)
        .filter(Boolean),
    )
    .refine((entries) => entries.every(isEntry), { error })
    .default([]);
}

function isWebUrl(value: string): boolean {
  const url = /^https?:\/\/\S+$/i.test(value) ? URL.parse(value) : null;
  return url !== null && !url.username && !url.password;
}

function isAddressOrRange(entry: string): boolean {
  const [, address = '', bits] = /^([^/%]+)(?:\/(\d+))?$/.exec(entry) ?? [];
  const family = isIP(address);
  return family !== 0 && (bits === undefined || (+bits >= 1 && +bits <= (family === 4 ? 32 : 128)));
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

const isHost = (value: string) => HOST_NAME.test(value) || isIP(value) !== 0;
const webUrl = text.refine(isWebUrl, { error: 'must be an http:// or https:// URL without a password', abort: true });
const baseUrl = webUrl.refine((value) => !/[?#]/.test(value), 'must have no query or fragment');
const withoutLastSlash = (value: string) => value.replace(/\/+$/, '');

function readWitnesses(value: string, context: z.RefinementCtx): Witness[] {
  const pairs = value.split(',').filter((pair) => pair.trim());
  return pairs.flatMap((pair, index) => {
    const [url = '', vkey = '', ...more] = pair.trim().split(/\s+/);
    const key = parseVerifierKey('witness', vkey);
    if (key && baseUrl.safeParse(url).success && more.length === 0) return { url: withoutLastSlash(url), key };
    context.addIssue(`must be comma-separated pairs of a witness's URL and its verifier key; pair ${index + 1} is not`);
    return [];
  });
}

export const secretVariable = z.string().check(longEnough);

export const variables = z.object({
  PORT: wholeNumber(1, 65_535).default(3000),
  HOST: z.string().refine(isHost, 'must be an IP address or a host name, without a port').default('127.0.0.1'),
  IIR_PUBLIC_URL: baseUrl
    .refine((value) => new URL(value).pathname === '/', 'must be an origin with no path, such as https://iir.example')
    .transform((value) => new URL(value).origin)
    .optional(),
  DATABASE_URL: text
    .regex(/^postgres(ql)?:\/\//, 'must look like postgres://user:password@host:5432/database')
    .refine((value) => URL.canParse(value.replace('@/', '@localhost/')), 'is not a URL; percent-encode its password')
    .optional(),
  IIR_DATA_DIR: text.transform((path) => resolve(path)).optional(),
  IIR_SECRET: secretVariable.optional(),
  IIR_ADMIN_TOKEN: headerValue.check(longEnough).optional(),
  IIR_CREDENTIAL_REGISTRY_URL: baseUrl.transform(withoutLastSlash).default('https://credentialengineregistry.org'),
  IIR_CREDENTIAL_REGISTRY_API_KEY: headerValue.optional(),
  IIR_SEARCH_URL: baseUrl
    .transform(withoutLastSlash)
    // People copy the Registry Assistant's address, which the Search API is under.
    .transform((url) => (/^(\/|.*\/assistant)$/i.test(new URL(url).pathname) ? `${url}/search/ctdl` : url))
    .default('https://apps.credentialengine.org/assistant/search/ctdl'),
  IIR_SEARCH_API_KEY: headerValue.optional(),
  IIR_ORGANIZATIONS_DIR: text
    .refine(isFolder, 'must name a folder that exists')
    .transform((path) => resolve(path))
    .optional(),
  IIR_CHALLENGE_TTL_SECONDS: wholeNumber(1, YEAR_SECONDS).default(86_400),
  IIR_ALLOW_PRIVATE_HOSTS: listOf(isHost, 'must be host names, comma-separated, without a scheme, port or wildcard'),
  // libs/did reads it, beside the proxy variables.
  IIR_PROXY_RESOLVES_NAMES: z.enum(['true', 'false'], 'must be true or false').optional(),
  IIR_ANCHOR_NAME: text.max(200, 'must have at most 200 characters').optional(),
  IIR_ANCHOR_CTID: z
    .string()
    .toLowerCase()
    .regex(/^ce-[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/, 'must be a CTID: "ce-" and a UUID')
    .optional(),
  IIR_ANCHOR_HOMEPAGE: webUrl.optional(),
  IIR_ANCHOR_LOGO_URL: webUrl.optional(),
  IIR_POLICY_URL: webUrl.optional(),
  // Kept as written: OpenID Connect compares issuers letter for letter.
  IIR_OIDC_ISSUER: baseUrl.optional(),
  IIR_OIDC_CLIENT_ID: text.optional(),
  IIR_OIDC_AUDIENCE: text.optional(),
  IIR_ASSISTANT_URL: baseUrl.transform(withoutLastSlash).optional(),
  IIR_ASSISTANT_API_KEY: headerValue.optional(),
  IIR_SMTP_URL: text
    .refine(
      (value) => /^smtps?:\/\//.test(value) && !!URL.parse(value)?.hostname,
      'must look like smtp://user:password@host:587 or smtps://…, with the password percent-encoded',
    )
    .optional(),
  IIR_MAIL_FROM: text
    .refine(
      (value) => isMailable(/^[^<>]*<(.*)>$/.exec(value)?.[1] ?? value),
      'must look like registry@example.org or Registry <registry@example.org>',
    )
    .optional(),
  IIR_CONTACT: text
    .transform((value) => value.replace(/^mailto:/i, ''))
    .refine((value) => isWebUrl(value) || isMailable(value), 'must be an e-mail address, or an http:// or https:// URL')
    .optional(),
  IIR_LOG_WITNESSES: z.string().transform(readWitnesses).default([]),
  IIR_MONITOR_INTERVAL_SECONDS: wholeNumber(1, YEAR_SECONDS).default(86_400),
  IIR_RATE_LIMIT: wholeNumber(0, 1_000_000_000).default(12_000),
  IIR_TRUSTED_PROXIES: listOf(isAddressOrRange, 'must be IP addresses or ranges such as 10.0.0.0/8, comma-separated'),
  IIR_WORKERS: wholeNumber(1, 256).default(1),
  IIR_MAX_STALE_SECONDS: wholeNumber(0, YEAR_SECONDS).default(300),
  IIR_ANSWER_STORE_MB: wholeNumber(0, 500_000).default(3000),
});
