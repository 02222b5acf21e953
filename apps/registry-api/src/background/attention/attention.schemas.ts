import { z } from 'zod';

const ATTENTION_KINDS = [
  'requests_waiting',
  'names_waiting',
  'records_ended',
  'actions_failing',
  'mail_failing',
  'mail_refused',
  'webhooks_failing',
  'log_abandoned',
  'witnesses_disagree',
  'witnesses_failing',
  'warnings',
  'request_declined',
  'organization_suspended',
  'no_issuer',
] as const;

const itemSchema = z
  .object({
    kind: z.enum(ATTENTION_KINDS),
    count: z.int(),
    ctid: z.string().optional().describe('Set when it is about one organization.'),
    name: z.string().optional().describe("That organization's."),
    detail: z.string().optional().describe('The last error.'),
  })
  .meta({ id: 'AttentionItem' });
export type AttentionItem = z.infer<typeof itemSchema>;

export const attentionSchema = z.object({ items: z.array(itemSchema) });
export type AttentionView = z.infer<typeof attentionSchema>;
