import type { Jwk } from '../statements/issuer-statement.js';
import type { RecordKey } from './issuer-record.js';

export type RetiredKey = Required<RecordKey>;

export function isSameKey(a: Jwk, b: Jwk): boolean {
  return materialOf(a) === materialOf(b);
}

/** The members that RFC 7638 hashes, in its form. */
export function materialOf({ crv, e, kty, n, x, y }: Jwk): string {
  return JSON.stringify({ crv, e, kty, n, x, y });
}

/** A leak is remembered whoever reported it, and under whichever id. */
export function leakedKeys(keys: readonly RecordKey[]): (key: Jwk) => boolean {
  const leaked = new Set(keys.filter(({ reason }) => reason === 'compromised').map(({ jwk }) => materialOf(jwk)));
  return (key) => leaked.size > 0 && leaked.has(materialOf(key));
}

/** The keys as a statement shows them: the holder's own and every leaked one, each key and id once. */
export function keysOfHolder(keys: readonly RecordKey[], ctid: string): { proven: Jwk[]; retired: RetiredKey[] } {
  const active = keys.filter((key) => key.ctid === ctid && !key.retired_at);
  // A kid must be unique within `jwks`.
  const proven = [...new Map(active.map(({ jwk }) => [jwk.kid, jwk])).values()];
  if (active.length === keys.length) return { proven, retired: [] };

  const entryOf = ({ jwk }: RecordKey) => `${materialOf(jwk)} ${jwk.kid}`;
  const retired = new Map<string, RetiredKey>();
  for (const key of keys) {
    const { retired_at, reason = 'unspecified' } = key;
    if (!retired_at || (key.ctid !== ctid && reason !== 'compromised')) continue;
    if (retired.get(entryOf(key))?.reason !== 'compromised') retired.set(entryOf(key), { ...key, retired_at, reason });
  }
  for (const key of active) retired.delete(entryOf(key));
  return { proven, retired: [...retired.values()] };
}
