import { randomUUID } from 'node:crypto';
import type { AnchorFacts } from '@app/federation';
import type { DataSource } from 'typeorm';
import type { SecretBox } from '../platform/settings/secret-box.js';
import type { Settings } from '../platform/settings/settings.js';
import { type AnchorIdentity, identityOf } from './identity.js';
import type { KeyRing } from './key-ring.js';
import { addKey, type Queryable, readKeyRing } from './key-store.js';

/** The registry as a trust anchor: who it is, and its keys as this process last read them. */
export class Anchor {
  /** The transparency log that it names as its own. */
  log: AnchorFacts['log'];

  constructor(
    readonly identity: AnchorIdentity,
    private ring: KeyRing,
    private readonly secretBox: SecretBox,
  ) {}

  /** Only the server that inserts the anchor's row makes a key, so an unreadable or lost key is never replaced. */
  static open(settings: Settings, dataSource: DataSource, secretBox: SecretBox): Promise<Anchor> {
    return dataSource.transaction(async (tx) => {
      const founded = await tx.query<unknown[]>(
        'INSERT INTO anchor (generated_ctid) VALUES ($1) ON CONFLICT DO NOTHING RETURNING only_row',
        [`ce-${randomUUID()}`],
      );
      const now = new Date();
      if (founded.length > 0) await addKey(tx, secretBox, { generation: 1, createdAt: now, signsFrom: now });
      const [row] = await tx.query<[{ generated_ctid: string }]>('SELECT generated_ctid FROM anchor');
      return new Anchor(identityOf(settings, row.generated_ctid), await readKeyRing(tx, secretBox), secretBox);
    });
  }

  get keys(): KeyRing {
    return this.ring;
  }

  factsAt(now: Date): AnchorFacts {
    return {
      ...this.identity,
      keys: this.ring.publishedAt(now),
      successions: this.ring.successions,
      records: true,
      log: this.log,
    };
  }

  async reloadKeys(database: Queryable): Promise<void> {
    this.ring = await readKeyRing(database, this.secretBox);
  }
}
