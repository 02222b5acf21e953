import { asObject, asText, excerpt, type JsonObject } from '../encoding/json.js';
import type { AnchorKey } from '../statements/anchor-key.js';
import { webUrl } from '../statements/claim-values.js';
import { tryDecodeJwt } from '../statements/decode-jwt.js';
import { ENTITY_STATEMENT_TYPE } from '../statements/issuer-statement.js';
import { checkLifetime, checkSignature, readAnchorKeys, thumbprintOf, type Signed } from './anchor-signature.js';
import { notAuthentic, passed, remark, type Finding } from './checklist.js';
import { CONFIGURATION_PATH, expectJwt, isTemporary, request, type RequestOptions } from './registry-request.js';
import { currentTime } from './time.js';

const CONFIGURATION: Signed = { check: 'anchor', what: "The registry's configuration" };

/** An entity configuration that is current and signed by one of its own keys. Whose key that is, is not yet known. */
export interface Configuration {
  address: string;
  entityId: string;
  claims: JsonObject;
  keys: AnchorKey[];
  signer: string;
  expiresAt: Date;
  finding: Finding;
}

export async function fetchConfiguration(address: string, options: RequestOptions): Promise<Configuration> {
  const jwt = expectJwt(await request(new URL(address + CONFIGURATION_PATH), 'anchor', options), 'anchor');
  const keys = readAnchorKeys(tryDecodeJwt(jwt)?.claims.jwks);
  const { claims, key } = await checkSignature(jwt, ENTITY_STATEMENT_TYPE, keys, CONFIGURATION);
  const entityId = webUrl(claims.iss);
  if (!entityId || claims.sub !== entityId) {
    throw notAuthentic('anchor', "The registry's configuration is not a statement about the registry itself.");
  }
  const { exp } = checkLifetime(claims, currentTime(), CONFIGURATION);
  const finding =
    entityId === address
      ? passed(`${entityId} signed its own configuration.`)
      : remark(`The registry at ${address} signed its own configuration, and calls itself ${excerpt(entityId)}.`);
  return { address, entityId, claims, keys, signer: await thumbprintOf(key), expiresAt: exp, finding };
}

export function advertises({ claims }: Configuration, endpoint: string): boolean {
  return endpoint in asObject(asObject(claims.metadata).federation_entity);
}

/**
 * An advertised endpoint, at the address that the caller gave. That lets a registry be reached under another name,
 * and keeps a configuration from steering requests to a host that the caller never named.
 */
export function endpointOf({ address, entityId, claims }: Configuration, name: string): URL | undefined {
  const advertised = asText(asObject(asObject(claims.metadata).federation_entity)[name]);
  const prefix = `${entityId.replace(/\/$/, '')}/`;
  return advertised?.startsWith(prefix) ? new URL(`${address}/${advertised.slice(prefix.length)}`) : undefined;
}

/** The list's own signature is not checked: each succession in it is signed by the key that it speaks for. */
export async function fetchHistoricalKeys(configuration: Configuration, options: RequestOptions): Promise<unknown> {
  const url = endpointOf(configuration, 'federation_historical_keys_endpoint');
  if (!url) return undefined;
  const answer = await request(url, 'anchor_key', options);
  return tryDecodeJwt(isTemporary(answer.status) ? expectJwt(answer, 'anchor_key') : answer.body)?.claims.keys;
}
