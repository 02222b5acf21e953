import { Injectable } from '@nestjs/common';
import { DataSource, LessThan } from 'typeorm';
import { v7 as timeOrderedId } from 'uuid';
import { AccessChanges } from '../../access/callers/access-changes.js';
import { idKey } from '../../access/callers/access.schemas.js';
import type { Caller } from '../../access/callers/caller.js';
import { personIdOf, requireOperator, requirePerson } from '../../access/callers/person-caller.js';
import { type Page, readCursor, toPage } from '../../platform/http/page.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { grantRole } from '../../access/members/grant-role.js';
import { Organizations } from '../approved/organizations.js';
import type { OnboardingInput } from '../approved/organizations.schemas.js';
import { OnboardingRequest } from './onboarding-request.entity.js';
import {
  type OnboardedView,
  type RequestsQuery,
  type RequestView,
  toPending,
  toRequest,
} from './onboarding.schemas.js';
import { type Evidence, evidenceFor } from './evidence.js';

/** Anyone can sign up, so no one person may fill the operators' queue. */
const MAX_PENDING = 100;

/** A request's events carry its CTID as data only: an organization's own log does not name strangers who asked. */
@Injectable()
export class OnboardingRequests {
  constructor(
    private readonly dataSource: DataSource,
    private readonly changes: AccessChanges,
    private readonly organizations: Organizations,
  ) {}

  /** Asking the very same again gives the request that already waits. */
  async ask(caller: Caller, { ctid, legalName: given }: OnboardingInput): Promise<OnboardedView> {
    requirePerson(caller, 'ask to onboard an organization');
    if (caller.roles.get(ctid) === 'admin') {
      throw new RegistryError('organization_exists', `You are an admin of ${ctid} already. Go on to register a DID.`, {
        field: 'ctid',
      });
    }
    const { legalName, ...record } = await this.organizations.draft(ctid, given);

    return this.changes.commit(caller, async (change) => {
      const mine = { requesterId: caller.id, status: 'pending' } as const;
      const waiting = await change.tx.findBy(OnboardingRequest, mine);
      const same = waiting.find((request) => request.ctid === ctid && request.legalName === legalName);
      if (same) return toPending(same);
      if (waiting.length >= MAX_PENDING) {
        throw new RegistryError(
          'conflict',
          `You have ${MAX_PENDING} pending requests, which is the limit. Wait for a decision, or ask an operator to onboard your organizations from a list.`,
        );
      }
      const request = { id: timeOrderedId(), ...mine, ctid, legalName, record, requestedAt: change.now };
      await change.insert(OnboardingRequest, [request]);
      const data = { requestId: request.id, ctid, name: record.name, legalName };
      change.record({ type: 'onboarding.requested', data, recordHash: record.recordHash });
      return toPending(request);
    });
  }

  /** Newest first. */
  async page(caller: Caller, { status, mine, cursor, limit }: RequestsQuery): Promise<Page<RequestView>> {
    const requesterId = caller.operator && mine !== 'true' ? undefined : personIdOf(caller);
    if (requesterId === null) return { items: [] };
    const [before] = readCursor(cursor, idKey) ?? [];
    const requests = await this.dataSource.manager.find(OnboardingRequest, {
      where: {
        ...(requesterId && { requesterId }),
        ...(status && { status }),
        ...(before && { id: LessThan(before) }),
      },
      relations: { requester: true },
      order: { id: 'DESC' },
      take: limit + 1,
    });
    const onboarded = await this.organizations.find(requests);
    const evidence = new Map<string, Evidence>();
    for (const request of requests) {
      if (caller.operator && request.status === 'pending')
        evidence.set(request.id, await evidenceFor(this.dataSource.manager, request));
    }
    return toPage(
      requests,
      limit,
      ({ id }) => [id],
      (request) => ({ ...toRequest(request, onboarded.has(request.ctid)), evidence: evidence.get(request.id) }),
    );
  }

  async decide(asking: Caller, id: string, status: 'approved' | 'declined', note?: string): Promise<RequestView> {
    const decided = await this.changes.commit(asking, async (change, caller) => {
      requireOperator(caller);
      const [request] = await change.tx.find(OnboardingRequest, { where: { id }, relations: { requester: true } });
      if (!request)
        throw new RegistryError('not_found', 'No request has this id. GET /api/v1/onboarding-requests lists them.');
      if (request.status !== 'pending') {
        throw new RegistryError(
          'conflict',
          `This request is ${request.status} already. The requester can make a new one.`,
        );
      }
      if (status === 'approved' && request.requester.disabled) {
        throw new RegistryError(
          'conflict',
          `The account of ${request.requester.name} is disabled. Decline the request, or enable the account first.`,
        );
      }
      const { ctid, legalName, record, requesterId } = request;
      const decision = { status, note: note || null, decidedAt: change.now };
      await change.tx.update(OnboardingRequest, { id }, decision);
      const data = { requestId: id, requesterId, ctid, name: record.name };
      change.record({ type: `onboarding.${status}`, note: decision.note, data, recordHash: record.recordHash });
      if (status === 'approved') {
        await this.organizations.approve(change, [{ ...record, legalName }]);
        await grantRole(change, ctid, requesterId, 'admin');
      }
      return { ...request, ...decision };
    });
    return toRequest(decided, (await this.organizations.find([decided])).size > 0);
  }
}
