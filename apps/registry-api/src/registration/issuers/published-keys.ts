import type { RecordKey } from '@app/federation';
import { RegistryError } from '../../platform/problems/registry-error.js';
import type { IssuerKey } from './entities.js';

const MAX_KEY_BYTES = 256 * 1024;
/** What a retirement adds to an entry. It is counted beforehand, so that giving a key up never passes the limit. */
const RETIREMENT = { retired_at: new Date(0).toISOString(), reason: 'compromised' };

const sizeOf = (key: RecordKey): number => Buffer.byteLength(JSON.stringify({ ...key, ...RETIREMENT })) + 1;

/** Every verifier downloads a DID's keys, present and retired, so their size is bounded. */
export function checkRoomForKeys(did: string, keys: Pick<IssuerKey, 'verificationMethod' | 'jwk' | 'ctid'>[]): void {
  const entries = keys.map(({ verificationMethod: kid, jwk, ctid }) => ({
    jwk: { kid, ...jwk },
    ctid,
    added_at: RETIREMENT.retired_at,
  }));
  if (entries.reduce((bytes, key) => bytes + sizeOf(key), 0) <= MAX_KEY_BYTES) return;
  throw new RegistryError(
    'too_many_keys',
    `With these, the keys of ${did}, present and retired, would be past the limit of 256 KiB. Give keys shorter ids, or register another DID.`,
    { field: 'did' },
  );
}

/**
 * Version 1.0.0 had no limit. Of a DID that is far past it, the present keys and the newest retired ones are published.
 * A key that is left out verifies nothing, so this never makes a credential pass.
 */
export function publishable(keys: RecordKey[]): RecordKey[] {
  if (keys.every(({ retired_at }) => !retired_at)) return keys;
  let room = 2 * MAX_KEY_BYTES;
  return keys
    .toReversed()
    .filter((key) => !key.retired_at || (room -= sizeOf(key)) >= 0)
    .reverse();
}
