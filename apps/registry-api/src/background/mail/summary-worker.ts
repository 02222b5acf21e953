import { Injectable } from '@nestjs/common';
import { Any, DataSource, type EntityManager } from 'typeorm';
import { summaryRounds } from '../../access/sign-in/accounts/allowances.js';
import { waitFor } from '../../access/sign-in/accounts/throttle.js';
import { peopleIssuer } from '../../access/sign-in/realm/identity-provider.js';
import { Organization } from '../../organizations/approved/organization.entity.js';
import { OnboardingRequest } from '../../organizations/onboarding/onboarding-request.entity.js';
import { RegistryEvent } from '../../platform/events/event.entity.js';
import type { Worker } from '../../platform/jobs/worker.js';
import type { AddressedLetter } from '../../platform/mail/letter.js';
import { MailOutbox } from '../../platform/mail/mail-outbox.js';
import { Settings } from '../../platform/settings/settings.js';
import { requestsLetter, summaryLetter } from './notice-letters.js';
import { REQUESTS_LANE } from './notices.js';
import { adminAddresses, operatorAddresses } from './recipients.js';

/** How long whoever made the changes must have been quiet. The batches of an upload can lie many seconds apart. */
const QUIET_MS = { single: 2000, bulk: 20_000 };
/** More events than this in a minute are no one's work by hand. */
const BULK_EVENTS = 20;
/** Staying busy does not keep a change from the admins for longer than this. */
const MAX_HOLD_MS = 30 * 60_000;

/** Sums up held events: one mail for each organization's admins, or one for the operators. */
@Injectable()
export class SummaryWorker implements Worker {
  readonly queue = 'notices';

  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly outbox: MailOutbox,
  ) {}

  async lanes(): Promise<string[]> {
    if (!this.settings.mail) return [];
    const rows = await this.dataSource.query<{ lane: string }[]>('SELECT DISTINCT lane FROM notices');
    return rows.map(({ lane }) => lane);
  }

  async takeTurn(lane: string): Promise<Date | undefined> {
    if (!this.settings.mail) return undefined;
    const due = await this.dueTime(lane);
    if (!due || due > new Date()) return due;
    return this.dataSource.transaction(async (tx) => {
      const allowedAt = await waitFor(tx, summaryRounds(lane));
      if (allowedAt) return allowedAt;
      const [held] = await tx.query<[{ id: string }[], number]>(
        'DELETE FROM notices WHERE lane = $1 RETURNING event_id AS id',
        [lane],
      );
      const events = await tx.find(RegistryEvent, {
        where: { id: Any(held.map(({ id }) => id)) },
        order: { id: 'ASC' },
      });
      const letters = lane === REQUESTS_LANE ? this.toOperators(tx, events) : this.toAdmins(tx, events);
      await this.outbox.post(tx, await letters);
      return undefined;
    });
  }

  private async dueTime(lane: string): Promise<Date | undefined> {
    const [{ first, last, held }] = await this.dataSource.query<[{ first: Date | null; last: Date; held: number }]>(
      `SELECT min(at) AS first, max(at) AS last, count(*)::int AS held
       FROM notices JOIN events ON id = event_id WHERE lane = $1`,
      [lane],
    );
    if (!first) return undefined;
    const [{ latest, recent }] = await this.dataSource.query<[{ latest: Date | null; recent: number }]>(
      `SELECT max(at) AS latest, count(*)::int AS recent
       FROM (SELECT at, actor FROM events ORDER BY id DESC LIMIT 5000) AS newest WHERE actor ->> 'id' = $1 AND at > $2`,
      [lane, new Date(Date.now() - 60_000)],
    );
    const quietMs = Math.max(held, recent) > BULK_EVENTS ? QUIET_MS.bulk : QUIET_MS.single;
    return new Date(Math.min(+(latest ?? last) + quietMs, +first + MAX_HOLD_MS));
  }

  private async toOperators(tx: EntityManager, events: RegistryEvent[]): Promise<AddressedLetter[]> {
    const ids = events.map(({ data }) => String(data.requestId));
    const pending = await tx.find(OnboardingRequest, {
      select: { id: true },
      where: { id: Any(ids), status: 'pending' },
    });
    const waiting = events.filter(({ data }) => pending.some(({ id }) => id === data.requestId));
    if (waiting.length === 0) return [];
    const letter = requestsLetter(this.settings.publicUrl, waiting);
    return (await operatorAddresses(tx, peopleIssuer(this.settings))).map((to) => ({ to, ...letter }));
  }

  private async toAdmins(tx: EntityManager, events: RegistryEvent[]): Promise<AddressedLetter[]> {
    const byCtid = new Map<string, RegistryEvent[]>(events.map(({ ctid }) => [ctid ?? '', []]));
    for (const event of events) byCtid.get(event.ctid ?? '')?.push(event);
    const letters: AddressedLetter[] = [];
    for (const organization of await tx.findBy(Organization, { ctid: Any([...byCtid.keys()]) })) {
      const letter = summaryLetter(this.settings.publicUrl, organization, byCtid.get(organization.ctid) ?? []);
      for (const to of await adminAddresses(tx, organization.ctid)) letters.push({ to, ...letter });
    }
    return letters;
  }
}
