import { z } from 'zod';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { parseUtcTime } from '../federation/utc-time.js';

const identifier = z.string().min(1).max(4096);

export const querySchema = z
  .object({
    entity_id: identifier.meta({ example: 'did:web:college.example' }),
    authority_id: identifier.describe("The anchor's entity id or DID.").meta({ example: 'did:web:registry.example' }),
    action: identifier.meta({ example: 'issue' }),
    resource: identifier.meta({ example: 'credential' }),
    context: z
      .record(z.string(), z.string())
      .nullish()
      .describe('`time` is the moment to answer for, in RFC 3339 and UTC. Absent or blank, it is now.')
      .meta({ example: { time: '2026-06-01T00:00:00Z' } }),
  })
  .meta({ id: 'TrqpQuery' });
export type Query = z.infer<typeof querySchema>;

export function requestedTime({ context }: Query): Date | undefined {
  const text = context?.time?.trim();
  if (!text) return undefined;
  const time = parseUtcTime(text);
  if (time) return time;
  const detail =
    'context.time is not a time in UTC. Write it as RFC 3339 with Z or +00:00, such as 2026-06-01T00:00:00Z.';
  throw new RegistryError('invalid_request', detail, { field: 'context' });
}

const echoed = querySchema.extend({
  time_requested: z.string().optional().meta({ example: '2026-06-01T00:00:00Z' }),
  time_evaluated: z.string().meta({ example: '2026-09-14T08:15:00.000Z' }),
  message: z.string().describe('The reason for the answer.'),
});
export const authorizationSchema = echoed.extend({ authorized: z.boolean() }).meta({ id: 'TrqpAuthorization' });
export const recognitionSchema = echoed.extend({ recognized: z.boolean() }).meta({ id: 'TrqpRecognition' });
