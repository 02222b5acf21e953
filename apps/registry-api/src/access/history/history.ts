import { Injectable } from '@nestjs/common';
import { DataSource, LessThan } from 'typeorm';
import { z } from 'zod';
import { type Caller, requireRole } from '../callers/caller.js';
import { type Page, readCursor, serialKey, toPage } from '../../platform/http/page.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { RegistryEvent } from '../../platform/events/event.entity.js';
import { type EventsQuery, type EventView, toEvent } from '../../platform/events/events.schemas.js';
import { labelsShownTo } from '../callers/shown-labels.js';

@Injectable()
export class History {
  constructor(private readonly dataSource: DataSource) {}

  /** Newest first. */
  async page(caller: Caller, { ctid, did, cursor, limit }: EventsQuery): Promise<Page<EventView>> {
    if (ctid) requireRole(caller, ctid, 'member');
    else if (!caller.operator) {
      throw new RegistryError('forbidden', 'Only an operator reads the whole log. Name your organization with ?ctid=.');
    }
    const [before] = readCursor(cursor, z.tuple([serialKey])) ?? [];
    const events = await this.dataSource.manager.find(RegistryEvent, {
      where: { ...(ctid && { ctid }), ...(did && { did }), ...(before && { id: LessThan(before) }) },
      order: { id: 'DESC' },
      take: limit + 1,
    });
    // A note may be an operator's remark about the organization, so only operators and its author read it.
    const mayReadNote = ({ actor }: RegistryEvent): boolean =>
      caller.operator || (actor.kind === caller.kind && actor.id === caller.id);
    const actorOf = ({ actor, ctid }: RegistryEvent) => (actor.kind === 'person' ? [{ ...actor, ctid }] : []);
    const subjectOf = ({ data: { personId: id, person: label }, ctid }: RegistryEvent) =>
      typeof id === 'string' && typeof label === 'string' ? [{ id, label, ctid }] : [];
    const shown = await labelsShownTo(this.dataSource.manager, caller, [
      ...events.flatMap(actorOf),
      ...events.flatMap(subjectOf),
    ]);
    return toPage(
      events,
      limit,
      ({ id }) => [id],
      (event) =>
        toEvent({
          ...event,
          note: mayReadNote(event) ? event.note : null,
          actor: { ...event.actor, label: actorOf(event).map(shown)[0] ?? event.actor.label },
          data: { ...event.data, person: subjectOf(event).map(shown)[0] },
        }),
    );
  }
}
