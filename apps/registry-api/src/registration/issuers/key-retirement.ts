import { Any, IsNull } from 'typeorm';
import type { Change } from '../../platform/events/change.js';
import { type Reason, type Justification } from '../../platform/events/justification.js';
import { Issuer, IssuerKey, Proof, StoredChallenge } from './entities.js';
import { startInterruptions } from './interruptions.js';
import { activeKeys } from './issuer-records.js';
import type { LockedIssuer } from './locked-issuers.js';
import { clearWarnings, warnOfCompromisedKeys } from './warnings.js';

type NamedKey = Pick<IssuerKey, 'verificationMethod' | 'thumbprint'>;

export function describeKeys(keys: NamedKey[]): NamedKey[] {
  return keys.map(({ verificationMethod, thumbprint }) => ({ verificationMethod, thumbprint }));
}

/** A key that had already left keeps its date, and takes only the new reason. */
export async function markRetired(change: Change, keys: IssuerKey[], reason: Reason): Promise<void> {
  if (keys.length === 0) return;
  const proofId = Any(keys.map((key) => key.proofId));
  await change.tx.update(IssuerKey, { proofId, retiredAt: IsNull() }, { retiredAt: change.now, retiredReason: reason });
  if (reason !== 'compromised') return;
  await change.tx.update(IssuerKey, { proofId }, { retiredReason: reason });
}

/** Voids open challenges and waiting proofs, so that a file signed earlier cannot undo a change. Counts them. */
export async function voidUnfinished(
  { tx }: Change,
  which: { did: string; ctid?: string; thumbprint?: string },
): Promise<number> {
  const challenges = await tx.update(StoredChallenge, { ...which, state: 'open' }, { state: 'void' });
  const proofs = await tx.update(Proof, { ...which, state: 'waiting' }, { state: 'void' });
  return (challenges.affected ?? 0) + (proofs.affected ?? 0);
}

/** Takes keys from an issuer. Without any key left it is not served until it proves one. */
export async function retireKeys(
  change: Change,
  locked: LockedIssuer,
  keys: IssuerKey[],
  why: Justification,
): Promise<void> {
  const { issuer, subject } = locked;
  const thumbprints = keys.map(({ thumbprint }) => thumbprint);
  await markRetired(change, keys, why.reason);
  for (const thumbprint of thumbprints) await voidUnfinished(change, { did: issuer.did, thumbprint });

  const hasKey = activeKeys(locked).some((active) => !keys.some(({ proofId }) => proofId === active.proofId));
  await change.tx.update(Issuer, { did: issuer.did }, { hasKey, updatedAt: change.now });
  if (issuer.hasKey && !hasKey) await startInterruptions(change, [issuer.did], 'unproven');
  change.record({
    type: 'issuer.updated',
    ...subject,
    // The leak of an earlier holder's key is that organization's affair.
    ...(!keys.some(({ ctid }) => ctid === issuer.ctid) && { ctid: keys[0]?.ctid, recordHash: null }),
    ...why,
    data: { changed: ['keys'], retired: describeKeys(keys), hasKey },
  });

  await clearWarnings(
    change,
    subject,
    (warning) => warning.code === 'key_compromised' && thumbprints.includes(warning.subject),
  );
  if (why.reason === 'compromised') await warnOfCompromisedKeys(change, thumbprints);
}
