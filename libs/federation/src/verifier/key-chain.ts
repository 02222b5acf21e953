import { asText } from '../encoding/json.js';
import type { AnchorKey } from '../statements/anchor-key.js';
import { tryDecodeJwt } from '../statements/decode-jwt.js';
import { KEY_ROLLOVER_TYPE, KEY_SUCCESSION_TYPE } from '../statements/key-succession.js';
import { isSignedBy, readAnchorKey, thumbprintOf } from './anchor-signature.js';
import { fromEpochSeconds } from './time.js';

const MAX_SUCCESSIONS = 1000;

/** One key's word for another, by thumbprint. It counts once `jwt` proves to be signed by `key`. */
interface Link {
  from: string;
  to: string;
  jwt: string;
  key: AnchorKey;
}

/** Whether signed key successions lead from the pinned key to the signer. */
export async function leadsTo(signer: string, pin: string, successions: unknown[], at: Date): Promise<boolean> {
  const links = (await Promise.all(successions.slice(0, MAX_SUCCESSIONS).map((one) => linksOf(one, at)))).flat();
  // A Set's iterator also visits what is added on the way, each value once, so a loop in the chain ends.
  const trusted = new Set([pin]);
  for (const thumbprint of trusted) {
    for (const { from, to, jwt, key } of links) {
      if (from === thumbprint && (await isSignedBy(jwt, key))) trusted.add(to);
    }
  }
  return trusted.has(signer);
}

// `iss` is not compared: a registry that moves to a new address keeps its keys, and its verifiers.
async function linksOf(succession: unknown, at: Date): Promise<Link[]> {
  const jwt = asText(succession) ?? '';
  const decoded = tryDecodeJwt(jwt);
  const [key, successor] = [readAnchorKey(decoded?.claims.key), readAnchorKey(decoded?.claims.successor)];
  if (decoded?.header.typ !== KEY_SUCCESSION_TYPE || !key || !successor) return [];
  const forward = { from: await thumbprintOf(key), to: await thumbprintOf(successor), jwt, key };

  const rolloverJwt = asText(decoded.claims.rollover) ?? '';
  const rollover = tryDecodeJwt(rolloverJwt);
  const [predecessor, until] = [asText(rollover?.claims.predecessor), fromEpochSeconds(rollover?.claims.exp)];
  if (rollover?.header.typ !== KEY_ROLLOVER_TYPE || !predecessor || !until || until <= at) return [forward];
  return [forward, { from: forward.to, to: predecessor, jwt: rolloverJwt, key: successor }];
}
