import { z } from 'zod';
import { ctidField, omittable, timestamp } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/page.js';
import { type Delivery, DELIVERY_STATUSES, type Webhook } from './entities.js';
import type { Message } from './message.js';

export const webhookRequest = z.object({
  url: z.string().trim().min(1).max(2048).meta({ example: 'https://college.example/hooks/iir' }),
  ctid: omittable(ctidField).describe(
    'The organization whose events it gets. Only an operator may leave it out, and gets all.',
  ),
});
export type WebhookRequest = z.output<typeof webhookRequest>;

const webhookMembers = { id: z.string(), url: z.string(), ctid: z.string().optional(), createdAt: timestamp };

export const webhookSchema = z
  .object({
    ...webhookMembers,
    madeBy: z.string().optional(),
    failingSince: timestamp.optional().describe('Since when no attempt has succeeded.'),
    disabledAt: timestamp.optional().describe('Nothing is sent until it is switched on again.'),
    disabledReason: z
      .enum(['gone', 'failing'])
      .optional()
      .describe('The receiver answered 410, or failed for three days.'),
  })
  .meta({ id: 'Webhook' });
export type WebhookView = z.infer<typeof webhookSchema>;

export const newWebhookSchema = z
  .object({ ...webhookMembers, secret: z.string().describe('Verifies the signatures. Shown only now.') })
  .meta({ id: 'NewWebhook' });
export type NewWebhook = z.infer<typeof newWebhookSchema>;

export const webhooksQuery = pageQuery.extend({ ctid: ctidField.optional() });
export type WebhooksQuery = z.output<typeof webhooksQuery>;

const attemptSchema = z.object({
  at: timestamp,
  durationMs: z.number(),
  responseStatus: z.number().optional(),
  error: z.string().optional().describe('Absent when the receiver took the message.'),
});

export const deliverySchema = z
  .object({
    id: z.string().describe('The `webhook-id` header of every attempt.'),
    type: z.string().meta({ example: 'issuer.registered' }),
    data: z.record(z.string(), z.unknown()),
    status: z.enum(DELIVERY_STATUSES),
    createdAt: timestamp,
    nextAttemptAt: timestamp.optional(),
    attempts: z.array(attemptSchema).describe('The last 20, oldest first.'),
  })
  .meta({ id: 'Delivery' });
export type DeliveryView = z.infer<typeof deliverySchema>;

export const deliveriesQuery = pageQuery.extend({ status: z.enum(DELIVERY_STATUSES).optional() });
export type DeliveriesQuery = z.output<typeof deliveriesQuery>;

export function toWebhook(
  { id, url, ctid, createdAt, failingSince, disabledAt, disabledReason }: Webhook,
  madeBy?: string,
): WebhookView {
  return {
    id,
    url,
    ctid: ctid ?? undefined,
    createdAt: createdAt.toISOString(),
    madeBy,
    failingSince: failingSince?.toISOString(),
    disabledAt: disabledAt?.toISOString(),
    disabledReason: disabledReason ?? undefined,
  };
}

export function toDelivery({ id, body, status, createdAt, dueAt, attempts }: Delivery): DeliveryView {
  const { type, data } = JSON.parse(body) as Message;
  return { id, type, data, status, createdAt: createdAt.toISOString(), nextAttemptAt: dueAt?.toISOString(), attempts };
}
