import { asList, asObject, asText, parseObject } from '../json.js';
import type { AnchorKey } from '../statements/anchor-key.js';
import { tryDecodeJwt } from '../statements/decode-jwt.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { KEY_SUCCESSION_TYPE } from '../statements/key-succession.js';
import { isSignedBy, readAnchorKey, thumbprintOf } from './anchor-signature.js';
import { invalidInput, notAuthentic, passed, remark, type Finding } from './checklist.js';

const MAX_SUCCESSIONS = 1000;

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

export interface PinEvidence {
  /** The thumbprint of the key that signed the configuration or the snapshot. */
  signer: string;
  keys: readonly AnchorKey[];
  successions: unknown;
  /** Asked only when the successions at hand do not lead from the pinned key to the signer. */
  historicalKeys?: () => Promise<unknown>;
}

/**
 * Anyone can list the pinned key beside a key of their own, so being published proves nothing:
 * the signer must be the pinned key, or follow from it by signed successions.
 */
export async function checkPinnedKey(pin: string | undefined, evidence: PinEvidence): Promise<Finding> {
  const { signer, keys } = evidence;
  if (pin === undefined)
    return remark(`No key is pinned, so trust rests on the registry's address. To pin it, use ${signer}.`);
  if (pin === signer) return passed('Signed with the pinned key.');

  const succeeded = passed(`Signed with a successor of the pinned key. You can now pin ${signer}.`);
  const successions = asList(evidence.successions);
  if (await leadsTo(signer, pin, successions)) return succeeded;

  const history = asList(await evidence.historicalKeys?.()).map(asObject);
  if (history.some(({ kid, revoked }) => kid === pin && asObject(revoked).reason === 'compromised')) {
    throw notAuthentic(
      'anchor_key',
      "The registry says that the pinned key was compromised. Get its new key from the registry's operator, and pin that.",
    );
  }
  if (await leadsTo(signer, pin, [...successions, ...history.map((key) => key.succession)])) return succeeded;

  throw notAuthentic(
    'anchor_key',
    keys.some(({ kid }) => kid === pin)
      ? 'The pinned key is published, but it did not sign this and did not name the key that did. If it is a new key that does not sign yet, pin its predecessor.'
      : "The registry's signing key is neither the pinned key nor a successor of it. Confirm the key with the registry's operator.",
  );
}

async function leadsTo(signer: string, pin: string, successions: unknown[]): Promise<boolean> {
  const links = await Promise.all(successions.slice(0, MAX_SUCCESSIONS).map(readSuccession));
  // A Set's iterator also visits what is added on the way, each value once, so a loop in the chain ends.
  const trusted = new Set([pin]);
  for (const thumbprint of trusted) {
    for (const link of links) {
      if (link?.from === thumbprint && (await isSignedBy(link.jwt, link.key))) trusted.add(link.to);
    }
  }
  return trusted.has(signer);
}

// `iss` is not compared: a registry that moves to a new address keeps its keys, and its verifiers.
async function readSuccession(value: unknown) {
  const jwt = asText(value) ?? '';
  const decoded = tryDecodeJwt(jwt);
  const [key, successor] = [readAnchorKey(decoded?.claims.key), readAnchorKey(decoded?.claims.successor)];
  if (decoded?.header.typ !== KEY_SUCCESSION_TYPE || !key || !successor) return undefined;
  return { jwt, key, from: await thumbprintOf(key), to: await thumbprintOf(successor) };
}
