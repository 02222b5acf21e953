import { z } from 'zod';
import { ctidField, didField, timestamp } from '../http/fields.js';
import { pageQuery } from '../http/page.js';
import type { RegistryEvent } from './event.entity.js';

const publicMembers = {
  id: z.string(),
  at: timestamp,
  type: z.string().meta({ example: 'issuer.registered' }),
  ctid: z.string().optional(),
  reason: z.string().optional(),
  data: z.record(z.string(), z.unknown()),
  recordHash: z.string().optional().describe('SHA-256 of the Credential Registry record that the change rested on.'),
};

export const publicEventSchema = z.object(publicMembers).meta({ id: 'PublicEvent' });
export type PublicEvent = z.infer<typeof publicEventSchema>;

export const eventSchema = z
  .object({
    ...publicMembers,
    did: z.string().optional(),
    actor: z.object({ kind: z.string(), id: z.string(), label: z.string() }),
    note: z.string().optional(),
  })
  .meta({ id: 'Event' });
export type EventView = z.infer<typeof eventSchema>;

export const eventsQuery = pageQuery.extend({
  ctid: ctidField.optional().describe('Required, unless an operator asks.'),
  did: didField.optional(),
});
export type EventsQuery = z.output<typeof eventsQuery>;

/** Leaves out who did it and their note: the public history names no person. */
export function toPublicEvent(event: RegistryEvent): PublicEvent {
  const { id, at, type, ctid, reason, data, recordHash } = event;
  return {
    id,
    at: at.toISOString(),
    type,
    ctid: ctid ?? undefined,
    reason: reason ?? undefined,
    data,
    recordHash: recordHash ?? undefined,
  };
}

export function toEvent(event: RegistryEvent): EventView {
  return { ...toPublicEvent(event), did: event.did ?? undefined, actor: event.actor, note: event.note ?? undefined };
}
