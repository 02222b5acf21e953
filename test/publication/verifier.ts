import { gunzipSync } from 'node:zlib';
import { compactVerify, createLocalJWKSet, decodeJwt, type JSONWebKeySet } from 'jose';
import { type Answer, callApi, succeeded } from '../support/api.js';
import type { Registry } from '../support/registry.js';

/** A JWT's claims, of any shape. */
type Claims = Answer['body'];

/** The requests of a verifier, made with no code of the registry's. */
export function verifierOf(registry: Pick<Registry, 'url' | 'env'>) {
  const entityId = `${registry.env.IIR_PUBLIC_URL ?? registry.url}/oidfed`;
  const get = (path: string, query: Record<string, string> = {}) =>
    callApi(registry.url, 'GET', `/oidfed/${path}?${new URLSearchParams(query)}`);
  const fetchStatus = async (sub: string) => (await get('federation_fetch', { sub })).status;
  const configuration = async (): Promise<Claims> =>
    verified(succeeded(await get('.well-known/openid-federation')), null);

  /** Checks the signature against `jwks`: by default the anchor's present keys, and with `null` the JWT's own. */
  async function verified(jwt: string, jwks?: JSONWebKeySet | null): Promise<Claims> {
    const claims: Claims = decodeJwt(jwt);
    const keys = jwks === null ? claims.jwks : (jwks ?? (await configuration()).jwks);
    const { protectedHeader } = await compactVerify(jwt, createLocalJWKSet(keys));
    return { ...claims, header: protectedHeader };
  }

  const signed = async (path: string, query?: Record<string, string>) => verified(succeeded(await get(path, query)));

  const ask = (question: 'authorization' | 'recognition', entity: string, time?: string, changes = {}) =>
    callApi(registry.url, 'POST', `/trqp/${question}`, {
      entity_id: entity,
      authority_id: entityId,
      action: 'issue',
      resource: 'credential',
      context: time === undefined ? undefined : { time },
      ...changes,
    });

  async function markStatus(mark: string) {
    const body = new URLSearchParams({ trust_mark: mark });
    const response = await fetch(`${registry.url}/oidfed/federation_trust_mark_status`, { method: 'POST', body });
    return response.ok ? (await verified(await response.text())).status : response.status;
  }

  async function snapshot() {
    const response = await fetch(`${registry.url}/oidfed/snapshot`);
    const bytes = Buffer.from(await response.arrayBuffer());
    const lines = gunzipSync(bytes).toString().trimEnd().split('\n');
    const issuers: Claims[] = lines.slice(1, -1).map((line) => JSON.parse(line));
    return { headers: response.headers, bytes, lines, issuers };
  }

  const markType = `${entityId}/trust-marks/verified-issuer`;
  return {
    entityId,
    markType,
    get,
    fetchStatus,
    configuration,
    verified,
    signed,
    ask,
    markStatus,
    snapshot,
    statement: (sub: string) => signed('federation_fetch', { sub }),
    list: async (query?: Record<string, string>): Promise<string[]> => succeeded(await get('federation_list', query)),
    mark: async (sub: string): Promise<string> =>
      succeeded(await get('federation_trust_mark', { sub, trust_mark_type: markType })),
  };
}

export type Verifier = ReturnType<typeof verifierOf>;

/** The sum of a figure of /metrics over its labels. */
export async function metric({ url, adminToken }: Registry, name: string) {
  const text: string = succeeded(await callApi(url, 'GET', '/metrics', undefined, adminToken));
  const lines = text.split('\n').filter((line) => new RegExp(`^${name}[{ ]`).test(line));
  return lines.reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
}

/** A PNG's signature and header, filled up to `bytes`. */
export function pngOf(bytes: number) {
  const start = Buffer.from('89504e470d0a1a0a0000000d4948445200000001000000010806000000', 'hex');
  return `data:image/png;base64,${Buffer.concat([start], bytes).toString('base64')}`;
}
