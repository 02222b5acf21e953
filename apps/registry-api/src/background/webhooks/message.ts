import type { RegistryEvent } from '../../platform/events/event.entity.js';

export const ANNOUNCED_TYPES: readonly string[] = [
  'issuer.registered',
  'issuer.updated',
  'issuer.revoked',
  'issuer.suspended',
  'issuer.reinstated',
  'issuer.warning',
  'anchor.key_rotated',
];

export const TEST_TYPE = 'webhook.test';

export interface Message {
  type: string;
  timestamp: string;
  data: Record<string, unknown>;
}

/** Only what the public history shows: never the actor or the note. */
export function messageOf({ id, type, at, did, ctid, reason, data }: RegistryEvent): Message {
  const subject = { did: did ?? undefined, ctid: ctid ?? undefined };
  return { type, timestamp: at.toISOString(), data: { ...subject, eventId: id, reason: reason ?? undefined, ...data } };
}

export function testMessage(ctid: string | null, now: Date): Message {
  return { type: TEST_TYPE, timestamp: now.toISOString(), data: { ctid: ctid ?? undefined } };
}
