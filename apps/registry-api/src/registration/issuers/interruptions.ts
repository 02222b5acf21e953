import { Any, IsNull } from 'typeorm';
import type { Change } from '../../platform/events/change.js';
import { Interruption } from './entities.js';

/** The authorization rule is answered from these rows: a DID is not authorized while one lasts. */
export async function startInterruptions(
  change: Change,
  dids: string[],
  kind: Interruption['kind'],
  { reason = null, startedAt = change.now }: Partial<Pick<Interruption, 'reason' | 'startedAt'>> = {},
): Promise<void> {
  await change.insert(
    Interruption,
    dids.map((did) => ({ did, kind, startedAt, reason })),
  );
}

/** Without `kind`, ends every one that lasts. */
export async function endInterruptions(change: Change, dids: string[], kind?: Interruption['kind']): Promise<void> {
  if (dids.length === 0) return;
  await change.tx.update(
    Interruption,
    { did: Any(dids), endedAt: IsNull(), ...(kind && { kind }) },
    { endedAt: change.now },
  );
}
