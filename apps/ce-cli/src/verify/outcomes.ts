import type { Outcome, Verification } from '@app/federation';
import { CeError, EXIT_CODES } from '../command/ce-error.js';

/** A date, key, address or list that cannot be read is the caller's mistake, and no verdict. */
export function refuseWrongUsage({ outcome, summary, checks }: Verification): void {
  if (checks.some(({ name }) => name === 'input')) throw new CeError('usage', summary, outcome);
}

export function exitCodeOf(outcome: Outcome): number {
  if (outcome === 'trusted') return 0;
  return outcome === 'unreachable' || outcome === 'status_unknown' ? EXIT_CODES.unreachable : EXIT_CODES.refused;
}
