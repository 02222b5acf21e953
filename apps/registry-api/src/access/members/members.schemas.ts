import { z } from 'zod';
import { roleField } from '../callers/access.schemas.js';
import { nameField, omittable, timestamp } from '../../platform/http/fields.js';
import type { Invitation } from './invitation.entity.js';
import type { Membership } from '../callers/membership.entity.js';
import { isMailable } from '../../platform/text/mail-address.js';

export const memberSchema = z
  .object({
    personId: z.string(),
    name: z.string(),
    email: z.string().optional(),
    role: roleField,
    disabled: z.boolean(),
    since: timestamp,
  })
  .meta({ id: 'Member' });
export type MemberView = z.infer<typeof memberSchema>;

export const memberChange = z.object({ role: roleField });
export type MemberChange = z.output<typeof memberChange>;

export const invitationBody = z.object({
  role: omittable(roleField).describe('`member`, unless given.'),
  label: omittable(nameField).describe('A reminder of whom the link is for.'),
  email: omittable(
    z.string().trim().max(254).refine(isMailable, 'is not an e-mail address. Write it like name@college.example'),
  ).describe('Where to send the link, if the registry sends mail.'),
});
export type InvitationBody = z.output<typeof invitationBody>;

export const invitationSchema = z
  .object({ id: z.string(), role: roleField, label: z.string().optional(), createdAt: timestamp, expiresAt: timestamp })
  .meta({ id: 'Invitation' });
export type InvitationView = z.infer<typeof invitationSchema>;

export const newInvitationSchema = z.object({
  ...invitationSchema.shape,
  link: z.string().describe('Shown this once. It works once, for whoever has it.'),
  mailed: z.boolean().optional().describe('With `email`: whether the link is on its way. If not, pass it on yourself.'),
});
export type NewInvitation = z.infer<typeof newInvitationSchema>;

export const acceptanceSchema = z.object({
  role: z.enum(['operator', 'admin', 'member']),
  ctid: z.string().optional(),
  name: z.string().optional().describe("The organization's."),
});
export type Acceptance = z.infer<typeof acceptanceSchema>;

export function toMember({ personId, person: { name, email, disabled }, role, since }: Membership): MemberView {
  return { personId, name, email: email ?? undefined, role, disabled, since: since.toISOString() };
}

export function toInvitation({ id, role, label, createdAt, expiresAt }: Invitation): InvitationView {
  return {
    id,
    role,
    label: label ?? undefined,
    createdAt: createdAt.toISOString(),
    expiresAt: expiresAt.toISOString(),
  };
}
