import { Injectable } from '@nestjs/common';
import { DataSource, type FindOptionsWhere, IsNull, LessThan, MoreThan } from 'typeorm';
import { v7 as timeOrderedId } from 'uuid';
import { AccessChanges } from '../../access/callers/access-changes.js';
import { idKey } from '../../access/callers/access.schemas.js';
import { type Caller, requireRole } from '../../access/callers/caller.js';
import { personIdOf, requirePerson } from '../../access/callers/person-caller.js';
import { Person } from '../../access/callers/person.entity.js';
import { hashOf, newSecretToken } from '../../access/callers/secret-token.js';
import { Approvals } from '../../organizations/approved/approval.js';
import { EventLog } from '../../platform/events/event-log.js';
import { type Page, readCursor, toPage } from '../../platform/http/page.js';
import { only } from '../../platform/problems/outcome.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Settings } from '../../platform/settings/settings.js';
import { Issuer } from '../issuers/entities.js';
import { lockDids } from '../issuers/issuer-records.js';
import { checkWindow } from '../issuers/validity-window.js';
import { checkStanding } from '../proving/admission.js';
import { Checks } from '../proving/checks.js';
import { REMEMBERED_DAYS } from '../proving/unfinished-registrations.js';
import { type LinkRequest, type LinksQuery, type LinkView, type NewLink, toLink } from './hand-over.schemas.js';
import { endLinks } from './link-endings.js';
import { LINK_LIFE_DAYS } from './live-link.js';
import { SigningLink } from './signing-link.entity.js';

/** A maker is shown for this long that their link was completed, or ran out. */
const TOLD_DAYS = 7;

const daysAfter = (time: Date, days: number): Date => new Date(+time + days * 86_400_000);

/** The organization's side of a hand-over: making, listing and withdrawing links. */
@Injectable()
export class SigningLinks {
  constructor(
    private readonly dataSource: DataSource,
    private readonly events: EventLog,
    private readonly accessChanges: AccessChanges,
    private readonly checks: Checks,
    private readonly settings: Settings,
  ) {}

  /** Refuses now what the registration would refuse later, when only a stranger would be there to read why. */
  async create(asking: Caller, ctid: string, request: LinkRequest): Promise<NewLink> {
    requirePerson(asking, 'make a signing link');
    const { did } = request;
    only(await this.checks.check(asking, [{ ctid, did }]));
    checkWindow(request);

    // Under both locks, so that neither the maker's removal nor a revocation can miss the new link.
    return this.accessChanges.commit(asking, async (change, caller) => {
      await lockDids(change, [{ did }]);
      const { tx, now } = change;
      (await Approvals.load(tx, [{ ctid }])).require(caller, ctid);
      const issuer = await tx.findOneBy(Issuer, { did });
      if (issuer) checkStanding({ ...request, ctid }, issuer);
      const kind = !issuer ? 'new' : issuer.status === 'revoked' ? 'restore' : 'add_keys';
      // Adding keys never changes an issuer's dates or logo.
      const { validFrom = null, validUntil = null, logo = null } = kind === 'add_keys' ? {} : request;

      await tx.delete(SigningLink, { ctid, expiresAt: LessThan(daysAfter(now, -REMEMBERED_DAYS)) });
      const token = newSecretToken();
      const row: Omit<SigningLink, 'maker'> = {
        id: timeOrderedId(),
        tokenHash: hashOf(token),
        ctid,
        did,
        makerId: caller.id,
        kind,
        validFrom,
        validUntil,
        logo,
        createdAt: now,
        expiresAt: daysAfter(now, LINK_LIFE_DAYS),
        endedAt: null,
        ending: null,
      };
      await tx.insert(SigningLink, row);
      change.record({ type: 'signing_link.created', ctid, did, data: { linkId: row.id } });
      const maker = await tx.findOneByOrFail(Person, { id: caller.id });
      // The token is in the fragment, which browsers send to no server, so no log or proxy sees it.
      return { ...toLink({ ...row, maker }), link: `${this.settings.publicUrl}/hand-over#${token}` };
    });
  }

  async page(caller: Caller, ctid: string, { did, cursor, limit }: LinksQuery): Promise<Page<LinkView>> {
    requireRole(caller, ctid, 'member');
    const [before] = readCursor(cursor, idKey) ?? [];
    const now = new Date();
    const lately = MoreThan(daysAfter(now, -TOLD_DAYS));
    const listed: FindOptionsWhere<SigningLink>[] = [{ ending: IsNull(), expiresAt: MoreThan(now) }];
    const makerId = personIdOf(caller);
    if (makerId) {
      listed.push({ makerId, ending: IsNull(), expiresAt: lately }, { makerId, ending: 'completed', endedAt: lately });
    }
    const links = await this.dataSource.manager.find(SigningLink, {
      where: listed.map((which) => ({ ...which, ctid, ...(did && { did }), ...(before && { id: LessThan(before) }) })),
      relations: { maker: true },
      order: { id: 'DESC' },
      take: limit + 1,
    });
    return toPage(links, limit, ({ id }) => [id], toLink);
  }

  withdraw(caller: Caller, ctid: string, id: string): Promise<void> {
    requireRole(caller, ctid, 'member');
    return this.events.commit(caller, async (change) => {
      const link = await change.tx.findOneBy(SigningLink, { id, ctid });
      if (!link || !(await endLinks(change.tx, { id }, 'withdrawn', change.now))) {
        throw new RegistryError('not_found', 'No open signing link has this id. It may be used or withdrawn already.');
      }
      change.record({ type: 'signing_link.withdrawn', ctid, did: link.did, data: { linkId: id } });
    });
  }
}
