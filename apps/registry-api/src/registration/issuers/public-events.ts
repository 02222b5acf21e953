import { type EntityManager, Like } from 'typeorm';
import { type EventType, RegistryEvent } from '../../platform/events/event.entity.js';

/** The events of a DID that anyone may read, oldest first. */
export function publicEventsOf(manager: EntityManager, did: string): Promise<RegistryEvent[]> {
  return manager.find(RegistryEvent, { where: { did, type: Like('issuer.%' as EventType) }, order: { id: 'ASC' } });
}
