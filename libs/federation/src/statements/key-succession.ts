import { publishedKey, type AnchorKey } from './anchor-key.js';
import { epochSeconds } from './claim-values.js';
import { signJwt, type Signer } from './sign-jwt.js';

export const KEY_SUCCESSION_TYPE = 'key-succession+jwt';
export const KEY_ROLLOVER_TYPE = 'key-rollover+jwt';
export const HISTORICAL_KEYS_TYPE = 'jwk-set+jwt';

/** A key that the anchor has replaced. */
export interface HistoricalKey {
  key: AnchorKey;
  createdAt: Date;
  /** When the last thing that it signed expires. */
  expiresAt: Date;
  /** What `signKeySuccession` gave when the key was replaced as planned. */
  succession?: string | null;
  compromisedAt?: Date | null;
}

interface Succession {
  entityId: string;
  key: AnchorKey;
  successor: AnchorKey;
  /** The successor's signer, and when the last thing that the old key signs will have expired. */
  rollover?: { signer: Signer; until: Date };
}

/**
 * The old key names its successor. The statement never expires, and carries the old key itself,
 * so that a verifier who kept only that key's thumbprint can check it years later.
 *
 * Within it the successor vouches for the old key until the rollover ends,
 * so that a verifier may pin the new key as soon as it is announced, a day before it signs anything else.
 */
export async function signKeySuccession(succession: Succession, oldSigner: Signer, now: Date): Promise<string> {
  const { entityId, key, successor, rollover } = succession;
  const issued = { iss: entityId, iat: epochSeconds(now) };
  const vouching = rollover && { ...issued, exp: epochSeconds(rollover.until), predecessor: key.kid };
  const claims = {
    ...issued,
    key: publishedKey(key),
    successor: publishedKey(successor),
    rollover: vouching && (await signJwt(KEY_ROLLOVER_TYPE, vouching, rollover.signer)),
  };
  return signJwt(KEY_SUCCESSION_TYPE, claims, oldSigner);
}

/** OpenID Federation 1.0, section 8.7, with one member of our own, `succession`. */
export function historicalKeysClaims(entityId: string, keys: readonly HistoricalKey[], now: Date): object {
  return {
    iss: entityId,
    iat: epochSeconds(now),
    keys: keys.map(({ key, createdAt, expiresAt, succession, compromisedAt }) => ({
      ...publishedKey(key),
      iat: epochSeconds(createdAt),
      exp: epochSeconds(expiresAt),
      // The word of a compromised key is worth nothing, so its succession is withdrawn and the chain ends there.
      ...(compromisedAt
        ? { revoked: { revoked_at: epochSeconds(compromisedAt), reason: 'compromised' } }
        : { succession: succession ?? undefined }),
    })),
  };
}
