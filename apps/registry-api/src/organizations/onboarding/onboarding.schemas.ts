import { z } from 'zod';
import { noteField, omittable, timestamp } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/page.js';
import { organizationSchema } from '../approved/organizations.schemas.js';
import type { OnboardingRequest } from './onboarding-request.entity.js';
import { evidenceSchema } from './evidence.js';

const statusField = z.enum(['pending', 'approved', 'declined']);

export const onboardedSchema = z.object({
  ...organizationSchema.shape,
  id: z.string().optional().describe("The request's, when the status is `pending`."),
});
export type OnboardedView = z.infer<typeof onboardedSchema>;

export const requestSchema = z
  .object({
    id: z.string(),
    ...organizationSchema.pick({
      ctid: true,
      name: true,
      legalName: true,
      homepage: true,
      image: true,
      registryUri: true,
      lifeCycleStatus: true,
    }).shape,
    status: statusField,
    requester: z.object({ id: z.string(), name: z.string(), email: z.string().optional() }),
    alreadyOnboarded: z.boolean().describe('If so, approval only makes the requester one more admin.'),
    evidence: evidenceSchema.optional().describe('For operators, in the list, while the request is pending.'),
    requestedAt: timestamp,
    decidedAt: timestamp.optional(),
    note: z.string().optional().describe("The operator's, for the requester."),
  })
  .meta({ id: 'OnboardingRequest' });
export type RequestView = z.infer<typeof requestSchema>;

export const requestsQuery = pageQuery.extend({
  status: statusField.optional(),
  mine: z.enum(['true', 'false']).optional().describe("An operator sees everyone's, unless this is `true`."),
});
export type RequestsQuery = z.output<typeof requestsQuery>;

export const decisionBody = z.object({ note: omittable(noteField).describe('The requester reads it.') });
export type DecisionBody = z.output<typeof decisionBody>;

type Asked = Pick<OnboardingRequest, 'id' | 'legalName' | 'record'>;

export function toPending({ id, legalName, record }: Asked): OnboardedView & { id: string } {
  const { ctid, name, homepage, image, registryUri } = record;
  return {
    id,
    ctid,
    name,
    legalName,
    homepage,
    image,
    registryUri,
    lifeCycleStatus: record.lifeCycleStatus ?? undefined,
    status: 'pending',
  };
}

export function toRequest(request: OnboardingRequest, alreadyOnboarded: boolean): RequestView {
  const { status, requester, requestedAt, decidedAt, note } = request;
  return {
    ...toPending(request),
    status,
    requester: { id: requester.id, name: requester.name, email: requester.email ?? undefined },
    alreadyOnboarded,
    requestedAt: requestedAt.toISOString(),
    decidedAt: decidedAt?.toISOString(),
    note: note ?? undefined,
  };
}
