import { excerpt, parseObject } from '../encoding/json.js';
import { timestamp } from '../statements/claim-values.js';
import { tryDecodeJwt } from '../statements/decode-jwt.js';
import { ENTITY_STATEMENT_TYPE, type Jwk } from '../statements/issuer-statement.js';
import { checkLifetime, checkSignature } from './anchor-signature.js';
import { notAuthentic, passed, type Progress } from './checklist.js';
import { endpointOf, fetchConfiguration, fetchHistoricalKeys, type Configuration } from './fetch-configuration.js';
import { checkSubject, notRegistered, type IssuerLookup } from './issuer-lookup.js';
import { checkPinnedKey, readPin } from './pinned-key.js';
import { readAnchor, readIssuer } from './read-claims.js';
import { expectJwt, readRegistryAddress, request, unreachable, type RequestOptions } from './registry-request.js';
import { currentTime } from './time.js';

// Far shorter than a configuration's life, since this is how long a compromised anchor key is still believed.
const CONFIGURATION_CACHE_MS = 300_000;
const STATEMENT = "The issuer's statement";

export interface RegistryOptions extends RequestOptions {
  /** The registry's origin, its entity id, or the address of its entity configuration. */
  registry: string | URL;
  /** The anchor key to insist on, as its thumbprint or its JWK. Its signed successors are accepted too. */
  anchorKey?: string | Jwk;
}

export function registryLookup(options: RegistryOptions): IssuerLookup {
  const anchor = cachedAnchor(options);

  return async (subject, progress) => {
    const { findings } = progress;
    let configuration = await anchor(progress);
    const jwt = await fetchStatement(configuration, subject, options);

    // A key that we do not know may have come with a rotation since the configuration was read.
    const kid = tryDecodeJwt(jwt)?.header.kid;
    if (!configuration.keys.some((key) => key.kid === kid)) configuration = await anchor(progress, configuration);

    findings.registered = passed('The registry answered with a statement.');

    const signed = { check: 'signature', what: STATEMENT } as const;
    const { claims } = await checkSignature(jwt, ENTITY_STATEMENT_TYPE, configuration.keys, signed);
    if (claims.iss !== configuration.entityId) {
      throw notAuthentic('signature', `${STATEMENT} is from ${excerpt(claims.iss)}, not from this registry.`);
    }
    findings.signature = passed('The registry signed the statement, and it has not been changed.');

    const { exp } = checkLifetime(claims, currentTime(), { check: 'freshness', what: STATEMENT });
    findings.freshness = passed(`The statement is good until ${timestamp(exp)}.`);

    const issuer = readIssuer(claims);
    findings.subject = checkSubject(subject, issuer);
    progress.statement = jwt;
    return issuer;
  };
}

async function fetchStatement(configuration: Configuration, subject: string, options: RequestOptions) {
  const url = endpointOf(configuration, 'federation_fetch_endpoint');
  if (!url)
    throw unreachable('registered', "The registry's configuration names no fetch endpoint under its entity id.");
  url.searchParams.set('sub', subject);
  const answer = await request(url, 'registered', options);
  // A proxy or a wrong path answers 404 too. Only the registry's own error (section 8.9) is a "no".
  if (answer.status === 404 && parseObject(answer.body).error === 'not_found') throw notRegistered(subject);
  return expectJwt(answer, 'registered');
}

/** Makes the two checks of the anchor. Concurrent lookups share one reading, and a failure is not kept. */
function cachedAnchor(options: RegistryOptions) {
  let reading: ReturnType<typeof readAnchorNow> | undefined;
  let good: { configuration: Configuration; until: number } | undefined;

  return async (progress: Progress, outdated?: Configuration): Promise<Configuration> => {
    if (good && (good.configuration === outdated || Date.now() >= good.until)) reading = good = undefined;
    const current = (reading ??= readAnchorNow(options));
    const { findings, anchor, configuration, failure } = await current;
    Object.assign(progress.findings, findings);
    progress.anchor = anchor && { ...anchor };
    if (!configuration) {
      if (reading === current) reading = undefined;
      throw failure;
    }
    const until = Math.min(Date.now() + CONFIGURATION_CACHE_MS, configuration.expiresAt.getTime());
    if (reading === current) good ??= { configuration, until };
    return configuration;
  };
}

async function readAnchorNow(
  options: RegistryOptions,
): Promise<Progress & { configuration?: Configuration; failure?: unknown }> {
  const findings: Progress['findings'] = {};
  try {
    const pin = await readPin(options.anchorKey);
    const configuration = await fetchConfiguration(readRegistryAddress(options.registry), options);
    const { claims, signer } = configuration;
    findings.anchor = configuration.finding;
    findings.anchor_key = await checkPinnedKey(pin, {
      signer,
      successions: claims.key_successions,
      historicalKeys: () => fetchHistoricalKeys(configuration, options),
    });
    return { findings, configuration, anchor: readAnchor(claims, signer, pin !== undefined) };
  } catch (failure) {
    return { findings, failure };
  }
}
