import { excerpt, type JsonObject, parseObject } from '../encoding/json.js';
import { ISSUER_RECORD_TYPE, lastHolder, type IssuerRecord } from '../records/issuer-record.js';
import { isServed } from '../records/judge-record.js';
import { timestamp } from '../statements/claim-values.js';
import { tryDecodeJwt } from '../statements/decode-jwt.js';
import { ENTITY_STATEMENT_TYPE, type Jwk } from '../statements/issuer-statement.js';
import { checkLifetime, checkSignature } from './anchor-signature.js';
import { type Finding, notAuthentic, passed, type Progress } from './checklist.js';
import {
  endpointOf,
  fetchConfiguration,
  fetchHistoricalKeys,
  type Configuration,
  advertises,
} from './fetch-configuration.js';
import { checkSubject, notRegistered, type IssuerLookup, type Known } from './issuer-lookup.js';
import { checkPinnedKey, readPin } from './pinned-key.js';
import { readAnchor, readIssuer } from './read-claims.js';
import { readRecord, recordOfStatement } from './read-record.js';
import { expectJwt, readRegistryAddress, request, unreachable, type RequestOptions } from './registry-request.js';
import { isDid } from './subject.js';
import { currentTime } from './time.js';
import type { Issuer } from './verification.js';

// Far shorter than a configuration's life, since this is how long a compromised anchor key is still believed.
const CONFIGURATION_CACHE_MS = 300_000;

type Kind = Record<'endpoint' | 'typ' | 'what', string>;
const STATEMENT: Kind = { endpoint: 'federation_fetch_endpoint', typ: ENTITY_STATEMENT_TYPE, what: 'statement' };
const RECORD: Kind = { endpoint: 'issuer_record_endpoint', typ: ISSUER_RECORD_TYPE, what: 'record' };

export interface RegistryOptions extends RequestOptions {
  /** The registry's origin, its entity id, or the address of its entity configuration. */
  registry: string | URL;
  /** The anchor key to insist on, as its thumbprint or its JWK. Its signed successors are accepted too. */
  anchorKey?: string | Jwk;
}

/** All that a registry signed in answer to one lookup. */
export interface SignedAnswers {
  configuration: Configuration;
  record: IssuerRecord;
  /** A registry that has no records has none. */
  recordClaims?: JsonObject;
  statement?: Issuer;
}

export function registryLookup(
  options: RegistryOptions,
  checkLog?: (answers: SignedAnswers) => Promise<Finding>,
): IssuerLookup {
  const anchor = cachedAnchor(options);

  return async (subject, progress, at) => {
    const { findings } = progress;
    let configuration = await anchor(progress);
    let recordClaims: JsonObject | undefined;

    /** Undefined when the registry says that it has none. */
    async function fetchSigned({ endpoint, typ, what }: Kind, query: Record<string, string>) {
      const jwt = await fetchJwt(configuration, endpoint, query, options);
      if (jwt === undefined) return undefined;
      // A key that we do not know may have come with a rotation since the configuration was read.
      const kid = tryDecodeJwt(jwt)?.header.kid;
      if (!configuration.keys.some((key) => key.kid === kid)) configuration = await anchor(progress, configuration);
      findings.registered = passed(`The registry answered with a ${what}.`);

      const called = `The issuer's ${what}`;
      const { claims } = await checkSignature(jwt, typ, configuration.keys, { check: 'signature', what: called });
      if (claims.iss !== configuration.entityId) {
        throw notAuthentic('signature', `${called} is from ${excerpt(claims.iss)}, not from this registry.`);
      }
      findings.signature = passed(`The registry signed the ${what}, and it has not been changed.`);
      const { exp } = checkLifetime(claims, currentTime(), { check: 'freshness', what: called });
      findings.freshness = passed(`The ${what} is good until ${timestamp(exp)}.`);
      return { jwt, claims };
    }

    async function fetchStatement(sub: string): Promise<Required<Known>> {
      const signed = await fetchSigned(STATEMENT, { sub });
      if (!signed) throw notRegistered(sub);
      const served = readIssuer(signed.claims);
      const record = recordOfStatement(served);
      findings.subject = checkSubject(sub, record);
      progress.statement = signed.jwt;
      return { record, served };
    }

    async function fetchRecord(sub: string, more = {}): Promise<IssuerRecord | undefined> {
      const signed = await fetchSigned(RECORD, { sub, ...more });
      const record = signed && readRecord(signed.claims);
      recordClaims = signed?.claims;
      if (record) findings.subject = checkSubject(sub, record);
      return record;
    }

    async function conclude({ record, served }: Known): Promise<Known> {
      if (checkLog) findings.log = await checkLog({ configuration, record, recordClaims, statement: served });
      return { record, served: served && (served.ctid ?? '') === lastHolder(record).ctid ? served : undefined };
    }

    // Only the signed configuration decides this. A 404 is not signed, and could hide the past.
    if (!advertises(configuration, RECORD.endpoint)) return conclude(await fetchStatement(subject));

    const ofThatTime = at && !isDid(subject) ? await fetchRecord(subject, { at: at.toISOString() }) : undefined;
    const present = isDid(subject) || ofThatTime ? undefined : await fetchStatement(subject);
    const record = ofThatTime ?? (await fetchRecord(present?.served.did ?? subject));
    if (!record) throw notRegistered(subject, { ever: true });
    // The statement adds the uploaded logo, and is the evidence that callers keep.
    const served = isServed(record) ? (present ?? (await fetchStatement(record.sub))).served : undefined;
    findings.subject = checkSubject(subject, record);
    return conclude({ record, served });
  };
}

async function fetchJwt(
  configuration: Configuration,
  endpoint: string,
  query: Record<string, string>,
  options: RequestOptions,
) {
  const url = endpointOf(configuration, endpoint);
  if (!url) throw unreachable('registered', `The registry's configuration names no ${endpoint} under its entity id.`);
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  const answer = await request(url, 'registered', options);
  // A proxy or a wrong path answers 404 too. Only the registry's own error (section 8.9) is a "no".
  const isNo = answer.status === 404 && parseObject(answer.body).error === 'not_found';
  return isNo ? undefined : expectJwt(answer, 'registered');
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

export async function readAnchorNow(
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
