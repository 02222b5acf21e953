import { excerpt } from '../encoding/json.js';
import { isSameKey } from '../signatures/key-names.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { CheckFailure, passed, remark, type Finding } from '../verifier/checklist.js';
import { currentTime } from '../verifier/time.js';
import type { Issuer } from '../verifier/verification.js';
import type { Dates } from './check-window.js';

/** The latest time by which the key must not have been retired. */
export function signingTime({ signedAt, issuedAt, at }: Dates): Date {
  const signed = signedAt ?? issuedAt ?? at ?? currentTime();
  return at && at > signed ? at : signed;
}

export function checkKey(key: Jwk, issuer: Issuer, dates: Dates): Finding {
  const name = `The key ${excerpt(key.kid)}`;
  const retirements = issuer.retiredKeys.filter(({ jwk }) => isSameKey(jwk, key));
  if (retirements.some(({ reason }) => reason === 'compromised')) {
    throw keyNotTrusted(
      `${name} was given up as compromised, so nothing that it signed is trusted, whatever its date.`,
    );
  }
  if (issuer.keys.some((proven) => isSameKey(proven, key))) return passed(`${name} was proven to the registry.`);
  const later = retirements.find((retirement) => leftAfter(retirement, signingTime(dates)));
  if (later) return remark(`${name} was retired at ${later.retiredAt} (${later.reason}), after the credential's date.`);
  throw keyNotTrusted(`${name} was retired at ${retirements.at(-1)?.retiredAt}, and the credential is not older.`);
}

export function leftAfter({ retiredAt }: { retiredAt: string }, at: Date): boolean {
  return at.getTime() < Date.parse(retiredAt);
}

export function keyNotTrusted(detail: string): CheckFailure {
  return new CheckFailure('credential_key', 'key_not_trusted', detail);
}
