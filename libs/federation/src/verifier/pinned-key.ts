import { asList, asObject, parseObject } from '../encoding/json.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { readAnchorKey, thumbprintOf } from './anchor-signature.js';
import { invalidInput, notAuthentic, passed, remark, type Finding } from './checklist.js';
import { leadsTo } from './key-chain.js';
import { currentTime } from './time.js';

/** The thumbprint to hold the anchor to. An empty value is refused, so that an unset variable cannot unpin. */
export async function readPin(anchorKey: string | Jwk | undefined): Promise<string | undefined> {
  if (globalThis.crypto?.subtle === undefined) {
    throw invalidInput(
      'Signatures cannot be checked here: a browser offers Web Crypto only to pages on HTTPS or localhost.',
    );
  }
  if (anchorKey === undefined) return undefined;
  if (typeof anchorKey === 'string' && /^[\w-]{43}$/.test(anchorKey.trim())) return anchorKey.trim();
  const key = readAnchorKey(typeof anchorKey === 'string' ? parseObject(anchorKey) : anchorKey);
  if (!key) throw invalidInput('The anchor key must be a thumbprint (43 base64url characters) or a P-256 JWK.');
  return thumbprintOf(key);
}

interface PinEvidence {
  /** The thumbprint of the key that signed the configuration or the snapshot. */
  signer: string;
  successions: unknown;
  /** When the signer must still have been vouched for by its successor. The default is now. */
  signedAt?: Date;
  /** Asked only when the successions at hand do not lead from the pinned key to the signer. */
  historicalKeys?: () => Promise<unknown>;
}

/**
 * Anyone can list the pinned key beside a key of their own, so being published proves nothing:
 * the signer must be the pinned key, or follow from it by signed successions.
 */
export async function checkPinnedKey(pin: string | undefined, evidence: PinEvidence): Promise<Finding> {
  const { signer, signedAt = currentTime() } = evidence;
  if (pin === undefined)
    return remark(`No key is pinned, so trust rests on the registry's address. To pin it, use ${signer}.`);
  if (pin === signer) return passed('Signed with the pinned key.');

  const succeeded = passed(`Signed with ${signer}, which the pinned key vouches for across a rotation.`);
  const successions = asList(evidence.successions);
  if (await leadsTo(signer, pin, successions, signedAt)) return succeeded;

  const history = asList(await evidence.historicalKeys?.()).map(asObject);
  if (history.some(({ kid, revoked }) => kid === pin && asObject(revoked).reason === 'compromised')) {
    throw notAuthentic(
      'anchor_key',
      "The registry says that the pinned key was compromised. Get its new key from the registry's operator, and pin that.",
    );
  }
  if (await leadsTo(signer, pin, [...successions, ...history.map((key) => key.succession)], signedAt)) return succeeded;

  throw notAuthentic(
    'anchor_key',
    "The registry's signing key is neither the pinned key nor one that it vouches for. Confirm the key with the registry's operator.",
  );
}
