import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { RegistryEvent } from '../../platform/events/event.entity.js';
import { JobQueue } from '../../platform/jobs/job-queue.js';
import type { Letter } from '../../platform/mail/letter.js';
import { MailOutbox } from '../../platform/mail/mail-outbox.js';
import { Settings } from '../../platform/settings/settings.js';
import { newsKindOf } from './issuer-news.js';
import { decisionLetter, handedOverLetter } from './notice-letters.js';
import { GETS_NOTICES, personAddresses } from './recipients.js';

/** Every request shares this lane. Any other lane is the id of whoever made the changes. */
export const REQUESTS_LANE = 'requests';

/** Turns a change's events into mail, in its transaction: at once for one person, else through a later summary. */
@Injectable()
export class Notices {
  constructor(
    private readonly settings: Settings,
    private readonly outbox: MailOutbox,
    private readonly jobs: JobQueue,
  ) {}

  async take(tx: EntityManager, events: RegistryEvent[]): Promise<void> {
    const url = this.settings.publicUrl;
    for (const event of events) {
      const { type } = event;
      if (type === 'onboarding.requested') await this.hold(tx, REQUESTS_LANE, [event]);
      if (type === 'signing_link.completed') await this.tell(tx, event.data.maker, handedOverLetter(url, event));
      if (type === 'onboarding.approved' || type === 'onboarding.declined') {
        await this.tell(tx, event.data.requesterId, decisionLetter(url, event));
      }
    }
    const news = await withAudience(tx, events.filter(newsKindOf));
    if (news[0]) await this.hold(tx, news[0].actor.id, news);
  }

  private async tell(tx: EntityManager, personId: unknown, letter: Letter): Promise<void> {
    if (typeof personId !== 'string') return;
    await this.outbox.post(
      tx,
      (await personAddresses(tx, personId)).map((to) => ({ to, ...letter })),
    );
  }

  private async hold(tx: EntityManager, lane: string, events: RegistryEvent[]): Promise<void> {
    await tx.query('INSERT INTO notices (event_id, lane) SELECT unnest($1::bigint[]), $2', [
      events.map(({ id }) => id),
      lane,
    ]);
    await this.jobs.enqueue(tx, [{ queue: 'notices', key: lane }]);
  }
}

async function withAudience(tx: EntityManager, events: RegistryEvent[]): Promise<RegistryEvent[]> {
  if (events.length === 0) return [];
  const rows = await tx.query<{ ctid: string }[]>(
    `SELECT DISTINCT m.org_ctid AS ctid FROM memberships m JOIN people p ON p.id = m.person_id
     WHERE m.org_ctid = ANY($1) AND m.role = 'admin' AND ${GETS_NOTICES}`,
    [events.map(({ ctid }) => ctid)],
  );
  const heard = new Set<string | null>(rows.map(({ ctid }) => ctid));
  return events.filter(({ ctid }) => heard.has(ctid));
}
