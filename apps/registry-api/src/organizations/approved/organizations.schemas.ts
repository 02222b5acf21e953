import { z } from 'zod';
import type { Caller } from '../../access/callers/caller.js';
import { REASONS } from '../../platform/events/justification.js';
import { ctidField, nameField, omittable } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/page.js';
import type { Organization } from './organization.entity.js';

const recordMembers = {
  ctid: z.string().meta({ example: 'ce-0a1b2c3d-0000-4000-8000-000000000001' }),
  name: z.string().meta({ example: 'Example College' }),
  homepage: z.string().nullable().meta({ example: 'https://college.example' }),
  image: z.string().nullable(),
  registryUri: z.string(),
  lifeCycleStatus: z
    .string()
    .optional()
    .describe("The record's: `active`, `developing`, `suspended`, `ceasing`, `teachout` or `ceased`; or `deleted`."),
};

export const recordSchema = z
  .object({
    ...recordMembers,
    legalName: z.string().nullable(),
    lifeCycleStatus: z.string().nullable(),
    recordHash: z.string(),
  })
  .meta({ id: 'OrganizationRecord' });

export const organizationSchema = z
  .object({
    ...recordMembers,
    legalName: z.string().meta({ example: 'Example College, Inc.' }),
    status: z.enum(['approved', 'pending', 'suspended']),
    suspensionReason: z.enum(REASONS).optional().describe('The public reason, while it is suspended.'),
    role: z.enum(['admin', 'member']).optional().describe("The caller's role, if they hold one."),
    pendingName: z.string().optional().describe('A new name in the record, which waits for an operator.'),
  })
  .meta({ id: 'Organization' });
export type OrganizationView = z.infer<typeof organizationSchema>;

export const onboardingRequest = z.object({
  ctid: ctidField,
  legalName: omittable(
    z.preprocess((name) => (typeof name === 'string' && !name.trim() ? undefined : name), nameField.optional()),
  ).meta({
    description: 'Required when the record has none.',
    example: 'Example College, Inc.',
  }),
});
export type OnboardingInput = z.output<typeof onboardingRequest>;

export const organizationsQuery = pageQuery.extend({
  q: z.string().trim().max(500).optional().describe('Words of a name, or a CTID.'),
  only: z
    .enum(['suspended', 'renamed', 'ended'])
    .optional()
    .describe('`renamed`: those with a name that waits. `ended`: those whose record is ceased, suspended or deleted.'),
});
export type OrganizationsQuery = z.output<typeof organizationsQuery>;

export const organizationUpdate = z.object({ legalName: nameField });

export const nameAcceptance = z.object({
  name: omittable(nameField).describe('The name that you reviewed. The call fails if another one waits by now.'),
});

export function toOrganization(organization: Organization, caller: Caller): OrganizationView {
  const { ctid, name, legalName, homepage, image, registryUri, status, pendingName } = organization;
  const role = caller.roles.get(ctid);
  return {
    ctid,
    name,
    legalName,
    homepage,
    image,
    registryUri,
    status,
    role,
    lifeCycleStatus: organization.lifeCycleStatus ?? undefined,
    pendingName: pendingName ?? undefined,
  };
}
