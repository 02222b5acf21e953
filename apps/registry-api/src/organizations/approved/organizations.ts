import { parseCtid } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { DataSource, In } from 'typeorm';
import { z } from 'zod';
import { type Caller, requireRole } from '../../access/callers/caller.js';
import { refuseUnknownOrganization } from '../../access/callers/require-onboarded.js';
import { CredentialRegistry, type LocatedRecord } from '../credential-registry/credential-registry.js';
import type { RecordFolder } from '../credential-registry/record-folder.js';
import type { Change } from '../../platform/events/change.js';
import type { Actor } from '../../platform/events/event.entity.js';
import { EventLog } from '../../platform/events/event-log.js';
import { type Page, readCursor, toPage } from '../../platform/http/page.js';
import { accepted, advance, advanceSlowly, type Outcome } from '../../platform/problems/outcome.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Organization, ENDED } from './organization.entity.js';
import {
  type OnboardingInput,
  type OrganizationsQuery,
  type OrganizationView,
  toOrganization,
} from './organizations.schemas.js';
import { fold, nameOrder, searchTextOf } from './search-text.js';
import { withSuspensionReasons } from './suspension-reasons.js';

/** An organization as it would be stored. */
export interface OrganizationDraft extends LocatedRecord {
  legalName: string;
  /** Null when the record gives none. A request that version 1.0.0 stored lacks it. */
  recordLegalName?: string | null;
}

export interface Onboarded {
  organization: Organization;
  created: boolean;
}

@Injectable()
export class Organizations {
  constructor(
    private readonly dataSource: DataSource,
    private readonly events: EventLog,
    private readonly credentialRegistry: CredentialRegistry,
  ) {}

  /** The organization rule: the legal name given at onboarding wins over the record's. */
  async draft(ctid: string, givenLegalName?: string, folder?: RecordFolder): Promise<OrganizationDraft> {
    const record = await this.credentialRegistry.organization(ctid, folder);
    const legalName = givenLegalName ?? record.legalName;
    if (legalName) return { ...record, legalName, recordLegalName: record.legalName ?? null };
    throw new RegistryError(
      'legal_name_required',
      `The record of ${record.name} has no legal name. Give the organization's legal name (legalName, or --legal-name with ce).`,
      { field: 'legalName' },
    );
  }

  /** Stores the drafts that are new, leaves the others as they are, and returns the new CTIDs. */
  async approve(change: Change, drafts: OrganizationDraft[]): Promise<Set<string>> {
    // One order for all, so that two batches cannot wait for each other.
    const sorted = drafts.toSorted((a, b) => a.ctid.localeCompare(b.ctid));
    const rows = sorted.map((draft) => approvedRow(draft, change.now));
    const inserted = await change.insert(Organization, rows, 'ON CONFLICT DO NOTHING RETURNING org_ctid AS ctid');
    const created = new Set((inserted as { ctid: string }[]).map(({ ctid }) => ctid));
    const unrecorded = new Set(created);
    for (const { ctid, name, legalName, recordHash } of sorted) {
      if (unrecorded.delete(ctid)) {
        change.record({ type: 'organization.approved', ctid, data: { name, legalName }, recordHash });
      }
    }
    return created;
  }

  /** An operator's onboarding. Repeating it changes nothing. */
  async onboard(operator: Actor, rows: Outcome<OnboardingInput>[], dryRun = false): Promise<Outcome<Onboarded>[]> {
    const known = await this.find(accepted(rows));
    const drafted = await advanceSlowly(rows, async (asked) => ({
      asked,
      draft: known.get(asked.ctid) ?? (await this.draft(asked.ctid, asked.legalName)),
    }));
    const drafts = accepted(drafted).flatMap(({ draft }) => (known.has(draft.ctid) ? [] : [draft]));
    const created = dryRun
      ? new Set(drafts.map(({ ctid }) => ctid))
      : await this.events.commit(operator, (change) => this.approve(change, drafts));

    const stored = await this.find(accepted(rows));
    return advance(drafted, ({ asked: { ctid, legalName }, draft }) => {
      const organization = stored.get(ctid) ?? approvedRow(draft, new Date());
      if (!legalName || legalName === organization.legalName) return { organization, created: created.delete(ctid) };
      throw new RegistryError(
        'organization_exists',
        `${ctid} is onboarded with the legal name "${organization.legalName}". Change it on the operator's Organizations page, or with PATCH /api/v1/organizations/${ctid}.`,
        { field: 'legalName' },
      );
    });
  }

  async find(rows: { ctid: string }[]): Promise<Map<string, Organization>> {
    const found = await this.dataSource.manager.findBy(Organization, { ctid: In(rows.map(({ ctid }) => ctid)) });
    return new Map(found.map((organization) => [organization.ctid, organization]));
  }

  async get(caller: Caller, ctid: string): Promise<Organization> {
    requireRole(caller, ctid, 'member');
    return (await this.dataSource.manager.findOneBy(Organization, { ctid })) ?? refuseUnknownOrganization(ctid);
  }

  async show(caller: Caller, ctid: string): Promise<OrganizationView> {
    const view = toOrganization(await this.get(caller, ctid), caller);
    const [explained = view] = await withSuspensionReasons(this.dataSource, [view]);
    return explained;
  }

  /** The caller's own, by name. An operator's own are all. */
  async page(caller: Caller, { q, only, cursor, limit }: OrganizationsQuery): Promise<Page<OrganizationView>> {
    const order = nameOrder('o');
    const query = this.dataSource.createQueryBuilder(Organization, 'o');
    if (!caller.operator) query.andWhere('o.org_ctid = ANY(:own)', { own: [...caller.roles.keys()] });
    if (only === 'ended') query.andWhere({ lifeCycleStatus: In(ENDED) });
    else if (only) query.andWhere(only === 'renamed' ? 'o.pending_name IS NOT NULL' : "o.status = 'suspended'");
    if (q) {
      const words = fold(q).split(' ');
      query.andWhere('(o.org_ctid = :ctid OR o.search_text LIKE ALL(:patterns))', {
        ctid: parseCtid(q) ?? '',
        patterns: words.map((word) => `%${word}%`),
      });
    }
    const after = readCursor(cursor, z.tuple([z.string(), z.string()]));
    if (after) query.andWhere(`(${order}, o.org_ctid) > (:name, :last)`, { name: after[0], last: after[1] });

    const rows = await query
      .orderBy(order)
      .addOrderBy('o.org_ctid')
      .limit(limit + 1)
      .getMany();
    const page = toPage(
      rows,
      limit,
      ({ searchText, ctid }) => [[...searchText].slice(0, 100).join(''), ctid],
      (organization) => toOrganization(organization, caller),
    );
    return { ...page, items: await withSuspensionReasons(this.dataSource, page.items) };
  }
}

function approvedRow(draft: OrganizationDraft, now: Date): Organization {
  return {
    ...draft,
    // A request that version 1.0.0 stored has none.
    lifeCycleStatus: draft.lifeCycleStatus ?? null,
    status: 'approved',
    pendingName: null,
    searchText: searchTextOf(draft),
    approvedAt: now,
    checkedAt: now,
  };
}
