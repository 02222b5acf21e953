import { excerpt } from '../encoding/json.js';
import type { Holder, IssuerRecord, RecordKey } from '../records/issuer-record.js';
import { isSameKey, leakedKeys } from '../records/record-keys.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { CheckFailure, passed, remark, type Finding } from '../verifier/checklist.js';
import { nameOf, presentOf, type Dates } from './check-holder.js';

/** The latest time by which the key must not have been retired. */
export function signingTime(record: IssuerRecord, { signedAt, issuedAt, at }: Dates): Date {
  const signed = signedAt ?? issuedAt ?? at ?? presentOf(record);
  return at && at > signed ? at : signed;
}

export function checkNotLeaked(key: Jwk, { keys }: IssuerRecord): void {
  if (!leakedKeys(keys)(key)) return;
  const detail = 'was given up as compromised, so nothing that it signed is trusted, whatever its date.';
  throw keyNotTrusted(`The key ${excerpt(key.kid)} ${detail}`);
}

/** The credential rule (docs/issuer/rules.md), as far as it concerns the key. */
export function checkKey(key: Jwk, record: IssuerRecord, holder: Holder, dates: Dates): Finding {
  checkNotLeaked(key, record);
  const name = `The key ${excerpt(key.kid)}`;
  const proofs = record.keys.filter(({ jwk, ctid }) => ctid === holder.ctid && isSameKey(jwk, key));
  if (proofs.length === 0) {
    throw keyNotTrusted(`${name} was never proven by ${nameOf(holder)}, which held the DID on the date of issue.`);
  }
  if (proofs.some(({ retired_at }) => !retired_at)) return passed(`${name} was proven to the registry.`);
  const later = proofs.find((proof) => leftAfter(proof, signingTime(record, dates)));
  if (later)
    return remark(`${name} was retired at ${later.retired_at} (${later.reason}), after the credential's date.`);
  throw keyNotTrusted(
    `${name} was retired at ${proofs.at(-1)?.retired_at}, and the signature is not known to be older.`,
  );
}

export function leftAfter({ retired_at }: RecordKey, at: Date): boolean {
  return retired_at !== undefined && at.getTime() < Date.parse(retired_at);
}

export function keyNotTrusted(detail: string): CheckFailure {
  return new CheckFailure('credential_key', 'key_not_trusted', detail);
}
