import { type EntityManager, LessThan, Like } from 'typeorm';
import { z } from 'zod';
import { type EventType, RegistryEvent } from '../../platform/events/event.entity.js';
import { type PublicEvent, toPublicEvent } from '../../platform/events/events.schemas.js';
import { type Page, type PageQuery, readCursor, serialKey, toPage } from '../../platform/http/page.js';

/** The most events that one answer about an issuer holds. */
export const MAX_EVENTS = 1000;

/** The events of a DID that anyone may read, newest first. */
export async function publicEventsOf(
  manager: EntityManager,
  did: string,
  { cursor, limit }: PageQuery,
): Promise<Page<PublicEvent>> {
  const [before] = readCursor(cursor, z.tuple([serialKey])) ?? [];
  const events = await manager.find(RegistryEvent, {
    where: { did, type: Like('issuer.%' as EventType), ...(before && { id: LessThan(before) }) },
    order: { id: 'DESC' },
    take: limit + 1,
  });
  return toPage(events, limit, ({ id }) => [id], toPublicEvent);
}
