import { CeError } from '../command/ce-error.js';
import { canonicalAddress } from '../env/address.js';

interface Asked {
  /** The address that the challenge was fetched from. */
  url: string;
  verificationMethod: string;
  ctid: string;
  /** Someone else chose the address, so the user is not advised to change it. */
  fromLink?: boolean;
}

/**
 * Throws unless the challenge is the one that was asked for. Without this check a dishonest registry could have us
 * sign another registry's challenge, or another organization's, and register our DID with the proof.
 */
export function checkChallenge(challenge: { aud?: unknown; did?: unknown; ctid?: unknown }, asked: Asked): void {
  const { aud, did, ctid } = challenge;
  if (typeof aud !== 'string' || canonicalAddress(aud) !== canonicalAddress(asked.url)) {
    const advice = asked.fromLink
      ? 'Do not trust this link; ask its sender where it came from'
      : 'If both are your registry, give the first as --url, or have its operator set IIR_PUBLIC_URL to the second';
    throw mismatch(`its aud is ${String(aud)}, but it came from ${asked.url}. ${advice}`);
  }
  if (did !== asked.verificationMethod) {
    throw mismatch(`its did is ${String(did)}, not ${asked.verificationMethod}. Tell the registry's operator`);
  }
  if (typeof ctid !== 'string' || ctid.trim().toLowerCase() !== asked.ctid.trim().toLowerCase()) {
    throw mismatch(`its ctid is ${String(ctid)}, not ${asked.ctid}. Tell the registry's operator`);
  }
}

function mismatch(cause: string): CeError {
  return new CeError('refused', `The challenge was not signed: ${cause}.`, 'challenge_mismatch');
}
