import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Change } from '../../platform/events/change.js';
import { EventLog } from '../../platform/events/event-log.js';
import type { Caller } from './caller.js';
import { Person } from './person.entity.js';
import { callerFor } from './person-caller.js';

export async function lockAccess(tx: EntityManager): Promise<void> {
  await tx.query(`SELECT pg_advisory_xact_lock(hashtext('iir access'))`);
}

/**
 * Changes to who may do what are rare, so they take turns, and each is judged by the rights that its caller has when
 * its turn comes. Two admins cannot remove each other, and no token slips past its maker's removal.
 */
@Injectable()
export class AccessChanges {
  constructor(private readonly log: EventLog) {}

  commit<T>(caller: Caller, work: (change: Change, caller: Caller) => Promise<T>): Promise<T> {
    return this.log.commit(caller, async (change) => {
      const { tx } = change;
      await lockAccess(tx);
      if (caller.kind !== 'person') return work(change, caller);
      return work(change, await callerFor(tx, await tx.findOneByOrFail(Person, { id: caller.id })));
    });
  }
}
