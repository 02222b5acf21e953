import type { Change } from '../../platform/events/change.js';
import { Invitation } from './invitation.entity.js';
import { Account, NO_RESET } from '../sign-in/accounts/account.entity.js';
import { hasRole } from '../callers/caller.js';
import { Person } from '../callers/person.entity.js';
import { callerFor } from '../callers/person-caller.js';
import { ApiToken } from '../tokens/api-token.entity.js';
import { revokeFor } from '../tokens/revoke.js';

const REASON = 'maker_lost_access';

/** After a person has lost a right: ends, for good, the API tokens and links that they could not make now. */
export async function withdrawDelegatedAccess(change: Change, makerId: string): Promise<void> {
  const { tx } = change;
  const person = await tx.findOneByOrFail(Person, { id: makerId });
  const maker = person.disabled ? undefined : await callerFor(tx, person);
  if (maker?.operator) return;
  const isLost = (ctid: string): boolean => !maker || !hasRole(maker, ctid, 'admin');

  for (const token of await tx.findBy(ApiToken, { makerId })) {
    await revokeFor(change, token, token.ctids.filter(isLost), REASON);
  }
  for (const { id, ctid } of await tx.findBy(Invitation, { makerId })) {
    if (!isLost(ctid)) continue;
    await tx.delete(Invitation, { id });
    change.record({ type: 'invitation.withdrawn', ctid, reason: REASON, data: { invitationId: id } });
  }
  await tx.update(Account, { resetMakerId: makerId }, NO_RESET);
}
