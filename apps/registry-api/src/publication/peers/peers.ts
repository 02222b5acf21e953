import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, IsNull } from 'typeorm';
import { EventLog } from '../../platform/events/event-log.js';
import type { Actor } from '../../platform/events/event.entity.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Peer } from './peer.entity.js';
import type { PeerBody } from './peers.schemas.js';

/** The registries that this one recognizes. */
@Injectable()
export class Peers {
  constructor(
    private readonly dataSource: DataSource,
    private readonly eventLog: EventLog,
  ) {}

  list(): Promise<Peer[]> {
    return this.dataSource.manager.find(Peer, { where: { removedAt: IsNull() }, order: { entityId: 'ASC' } });
  }

  add(actor: Actor, { entityId, name }: PeerBody): Promise<Peer> {
    return this.eventLog.commit(actor, async (change) => {
      const peer = { id: randomUUID(), entityId, name: name ?? null, addedAt: change.now, removedAt: null };
      const inserted = await change.insert(Peer, [peer], 'ON CONFLICT DO NOTHING RETURNING id');
      if (inserted.length === 0) {
        throw new RegistryError('conflict', `${entityId} is already a peer. Nothing more is needed.`, {
          field: 'entityId',
        });
      }
      change.record({ type: 'peer.added', data: { entityId } });
      return peer;
    });
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.eventLog.commit(actor, async (change) => {
      const peer = await change.tx.findOne(Peer, {
        where: { id, removedAt: IsNull() },
        lock: { mode: 'pessimistic_write' },
      });
      if (!peer) throw new RegistryError('not_found', 'No peer has this id. GET /api/v1/peers lists them.');
      await change.tx.update(Peer, { id }, { removedAt: change.now });
      change.record({ type: 'peer.removed', data: { entityId: peer.entityId } });
    });
  }
}
