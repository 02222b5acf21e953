import type { EntityManager, EntityTarget, ObjectLiteral } from 'typeorm';
import type { RegistryEvent } from './event.entity.js';

export type NewEvent = Pick<RegistryEvent, 'type'> & Partial<Omit<RegistryEvent, 'id' | 'at' | 'actor'>>;

/** One transaction, with the events that will be appended in it. */
export class Change {
  readonly events: NewEvent[] = [];
  #now?: Date;

  constructor(readonly tx: EntityManager) {}

  /** Fixed when first read. Read it after taking locks, so that one issuer's history runs forward. */
  get now(): Date {
    return (this.#now ??= new Date());
  }

  record(event: NewEvent): void {
    this.events.push(event);
  }

  /** Inserts rows as one parameter; TypeORM's own builder holds the event loop for too long with a full batch. */
  async insert<T extends ObjectLiteral>(entity: EntityTarget<T>, rows: Partial<T>[], suffix = ''): Promise<unknown[]> {
    const [first] = rows;
    if (!first) return [];
    const { tableName, columns } = this.tx.dataSource.getMetadata(entity);
    const given = columns.filter(({ propertyName }) => propertyName in first);
    const names = given.map(({ databaseName }) => `"${databaseName}"`).join(', ');
    const records = rows.map((row) =>
      Object.fromEntries(given.map(({ databaseName, propertyName }) => [databaseName, row[propertyName]])),
    );
    return this.tx.query<unknown[]>(
      `INSERT INTO ${tableName} (${names}) SELECT ${names} FROM json_populate_recordset(NULL::${tableName}, $1) ${suffix}`,
      [JSON.stringify(records)],
    );
  }
}
