import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Change } from './change.js';
import { type Actor, RegistryEvent } from './event.entity.js';

type AppendListener = (tx: EntityManager, events: RegistryEvent[]) => Promise<void>;
type CommitListener = (events: RegistryEvent[]) => Promise<void>;

const BLANK = { ctid: null, did: null, reason: null, note: null, data: {}, recordHash: null };

/** Every write goes through `commit`, which stores its rows and its events together or not at all. */
@Injectable()
export class EventLog {
  private readonly appendListeners: AppendListener[] = [];
  private readonly commitListeners: CommitListener[] = [];

  constructor(private readonly dataSource: DataSource) {}

  /** Runs inside the transaction: the place to enqueue jobs. A failure undoes the change. */
  onAppend(listener: AppendListener): void {
    this.appendListeners.push(listener);
  }

  /** Runs after the commit and before the caller is answered. A failure cannot undo the change, and is its own affair. */
  onCommit(listener: CommitListener): void {
    this.commitListeners.push(listener);
  }

  async commit<T>(actor: Actor, work: (change: Change) => Promise<T>): Promise<T> {
    const { result, events } = await this.dataSource.transaction(async (tx) => {
      const change = new Change(tx);
      return { result: await work(change), events: await this.append(change, actor) };
    });
    if (events.length > 0) await Promise.allSettled(this.commitListeners.map((listener) => listener(events)));
    return result;
  }

  private async append(change: Change, { kind, id, label }: Actor): Promise<RegistryEvent[]> {
    if (change.events.length === 0) return [];
    const rows = change.events.map((event) => ({
      ...BLANK,
      ...(Object.fromEntries(Object.entries(event).filter(([, value]) => value !== undefined)) as typeof event),
      at: change.now,
      actor: { kind, id, label },
    }));
    const ids = (await change.insert(RegistryEvent, rows, 'RETURNING id')) as { id: string }[];
    const events = rows.map((row, index) => ({ ...row, ...ids[index] }) as RegistryEvent);
    for (const listener of this.appendListeners) await listener(change.tx, events);
    return events;
  }
}
