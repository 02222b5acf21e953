import { asObject, asText } from '../../encoding/json.js';
import type { Configuration } from '../../verifier/fetch-configuration.js';
import { LogFault } from '../formats/log-fault.js';
import { parseVerifierKey, type VerifierKey } from '../formats/verifier-key.js';

export interface LogAddress {
  url: string;
  key: VerifierKey;
}

/** Where the registry's own routes begin, at the address that the caller gave. */
export function registryBase({ address }: Configuration): string {
  return address.replace(/\/oidfed$/, '');
}

/** A log that a registry names. Only its id is taken from the URL, so that it cannot steer requests to another host. */
export function logAddress(base: string, named: unknown): LogAddress | undefined {
  const { url, vkey } = asObject(named);
  const path = /\/log\/[\w-]+$/.exec(asText(url) ?? '')?.[0];
  const key = parseVerifierKey('log', asText(vkey) ?? '');
  return path && key ? { url: base + path, key } : undefined;
}

/** The log that the signed configuration names. */
export function presentLog(configuration: Configuration): LogAddress {
  const { transparency_log } = asObject(asObject(configuration.claims.metadata).issuer_identity);
  const log = logAddress(registryBase(configuration), transparency_log);
  if (!log) throw new LogFault("The registry's configuration names no transparency log.");
  return log;
}
