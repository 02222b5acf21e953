import type { Change } from '../../platform/events/change.js';
import { ApiToken } from './api-token.entity.js';

/** Takes organizations off a token, and deletes it with its last one. */
export async function revokeFor(change: Change, token: ApiToken, ctids: string[], reason?: string): Promise<void> {
  if (ctids.length === 0) return;
  const { id, name } = token;
  const revoked = new Set(ctids);
  const kept = token.ctids.filter((ctid) => !revoked.has(ctid));
  await (kept.length > 0 ? change.tx.update(ApiToken, { id }, { ctids: kept }) : change.tx.delete(ApiToken, { id }));
  for (const ctid of ctids) change.record({ type: 'token.revoked', ctid, reason, data: { tokenId: id, name } });
}
