import type { DataSource } from 'typeorm';
import type { Reason } from '../../platform/events/justification.js';
import type { OrganizationView } from './organizations.schemas.js';

const LAST_REASONS = `
  SELECT asked.ctid, (
    SELECT reason FROM events WHERE org_ctid = asked.ctid AND type = 'organization.suspended' ORDER BY id DESC LIMIT 1
  ) AS reason FROM unnest($1::text[]) asked (ctid)`;

/** Adds to each suspended organization the public reason, which only the event log holds. The note stays there. */
export async function withSuspensionReasons(db: DataSource, views: OrganizationView[]): Promise<OrganizationView[]> {
  const suspended = views.filter(({ status }) => status === 'suspended').map(({ ctid }) => ctid);
  if (suspended.length === 0) return views;
  const rows = await db.query<{ ctid: string; reason: Reason | null }[]>(LAST_REASONS, [suspended]);
  const reasons = new Map(rows.map(({ ctid, reason }) => [ctid, reason]));
  return views.map((view) => ({ ...view, suspensionReason: reasons.get(view.ctid) ?? undefined }));
}
