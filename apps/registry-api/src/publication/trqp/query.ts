import { isCalendarDate } from '@app/federation';
import { z } from 'zod';
import { RegistryError } from '../../platform/problems/registry-error.js';

const UTC_TIME = /^(\d{4}-\d{2}-\d{2})T([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(\.\d+)?Z$/i;

/** RFC 3339, in UTC. A leap second is read as the second before it, and digits past the millisecond are dropped. */
export function parseUtcTime(text: string): Date | undefined {
  const [, date = '', hour, minute, second, fraction = '.'] = UTC_TIME.exec(text) ?? [];
  if (!isCalendarDate(date)) return undefined;
  return new Date(
    `${date}T${hour}:${minute}:${second === '60' ? '59' : second}${fraction.padEnd(4, '0').slice(0, 4)}Z`,
  );
}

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
      .describe('`time` is the moment to answer for, in RFC 3339 with Z. Absent or blank, it is now.')
      .meta({ example: { time: '2026-06-01T00:00:00Z' } }),
  })
  .meta({ id: 'TrqpQuery' });
export type Query = z.infer<typeof querySchema>;

export function requestedTime({ context }: Query): Date | undefined {
  const text = context?.time?.trim();
  if (!text) return undefined;
  const time = parseUtcTime(text);
  if (time) return time;
  const detail = 'context.time is not a time in UTC. Write it as RFC 3339 with Z, such as 2026-06-01T00:00:00Z.';
  throw new RegistryError('invalid_request', detail, { field: 'context' });
}

const echoed = querySchema.extend({
  time_requested: z.string().optional().meta({ example: '2026-06-01T00:00:00Z' }),
  time_evaluated: z.string().meta({ example: '2026-09-14T08:15:00.000Z' }),
  message: z.string().describe('The reason for the answer.'),
});
export const authorizationSchema = echoed.extend({ authorized: z.boolean() }).meta({ id: 'TrqpAuthorization' });
export const recognitionSchema = echoed.extend({ recognized: z.boolean() }).meta({ id: 'TrqpRecognition' });
