import { z } from 'zod';
import { timestamp } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/page.js';
import { actionCtid } from './action-request.js';
import { ACTION_STATUSES, type RegistrationAction } from './registration-action.entity.js';

export const actionSchema = z
  .object({
    id: z.string(),
    actionCtid: z.string().describe("The action's own CTID in the Credential Registry."),
    did: z.string(),
    ctid: z.string().describe("The issuer's organization."),
    startDate: z.string().meta({ format: 'date' }),
    endDate: z.string().meta({ format: 'date' }).optional().describe('The day of the revocation.'),
    status: z.enum(ACTION_STATUSES).describe('`failed` once a day of retries has passed. `withheld` is never sent.'),
    failures: z.number().describe('Failed attempts since it was last queued.'),
    lastError: z.string().optional(),
    nextAttemptAt: timestamp.optional(),
    updatedAt: timestamp,
  })
  .meta({ id: 'RegistrationAction' });
export type ActionView = z.infer<typeof actionSchema>;

export const actionsSchema = z.object({
  assistantConfigured: z.boolean().describe('Without IIR_ASSISTANT_URL every action waits.'),
  waitingBecause: z.string().optional().describe('The setting that is missing.'),
  counts: z.object({ waiting: z.number(), published: z.number(), failed: z.number(), withheld: z.number().optional() }),
  items: z.array(actionSchema),
  nextCursor: z.string().optional(),
});
export type ActionsView = z.infer<typeof actionsSchema>;

export const actionsQuery = pageQuery.extend({ status: z.enum(ACTION_STATUSES).optional() });
export type ActionsQuery = z.output<typeof actionsQuery>;

export const retriedSchema = z.object({ retried: z.number() });

export function toAction(action: RegistrationAction): ActionView {
  const { id, did, ctid, startDate, endDate, status, failures, lastError, dueAt, updatedAt } = action;
  return {
    id,
    actionCtid: actionCtid(action),
    did,
    ctid,
    startDate,
    endDate: endDate ?? undefined,
    status,
    failures,
    lastError: lastError ?? undefined,
    nextAttemptAt: dueAt?.toISOString(),
    updatedAt: updatedAt.toISOString(),
  };
}
