import { randomUUID } from 'node:crypto';
import type { Challenge, Resolution, UsableMethod } from '@app/did';
import { Injectable } from '@nestjs/common';
import { Any, DataSource, MoreThan } from 'typeorm';
import type { Caller } from '../../access/callers/caller.js';
import type { Change } from '../../platform/events/change.js';
import { EventLog } from '../../platform/events/event-log.js';
import { Approvals } from '../../organizations/approved/approval.js';
import { accepted, advance, advanceSlowly, type Outcome } from '../../platform/problems/outcome.js';
import { failingAs, RegistryError } from '../../platform/problems/registry-error.js';
import { Settings } from '../../platform/settings/settings.js';
import { DidResolver } from './did-resolver.js';
import { StoredChallenge } from '../issuers/entities.js';
import { lockDids } from '../issuers/issuer-records.js';
import type { ChallengeRequest } from './proving.schemas.js';

interface Wanted {
  ctid: string;
  did: string;
  methods: UsableMethod[];
}

/** The challenge rule (docs/issuer/rules.md). */
@Injectable()
export class Challenges {
  constructor(
    private readonly dataSource: DataSource,
    private readonly events: EventLog,
    private readonly resolver: DidResolver,
    private readonly settings: Settings,
  ) {}

  async issue(caller: Caller, rows: Outcome<ChallengeRequest>[]): Promise<Outcome<Challenge[]>[]> {
    const approvals = await Approvals.load(this.dataSource.manager, accepted(rows));
    const resolve = this.resolver.once();
    const wanted = await advanceSlowly(rows, async ({ ctid, did, verificationMethods }) => {
      approvals.require(caller, ctid);
      return { ctid, did, methods: chooseMethods(await resolve(did), verificationMethods) };
    });
    return failingAs(
      'challenge_failed',
      this.events.commit(caller, (change) => this.store(change, wanted)),
    );
  }

  private async store(change: Change, wanted: Outcome<Wanted>[]): Promise<Outcome<Challenge[]>[]> {
    await lockDids(change, accepted(wanted));
    const reusable = await this.reusable(change, accepted(wanted));
    const created: StoredChallenge[] = [];

    const outcomes = advance(wanted, ({ ctid, did, methods }) =>
      methods.map(({ id: verificationMethod, thumbprint }) => {
        const subject = { ctid, did, verificationMethod, thumbprint };
        let challenge = reusable.get(keyOf(subject));
        if (!challenge) {
          challenge = { ...subject, ...this.freshTerms(change.now) };
          reusable.set(keyOf(subject), challenge);
          created.push(challenge);
          change.record({ type: 'challenge.issued', ctid, did, data: { verificationMethod } });
        }
        return payloadOf(challenge);
      }),
    );
    await change.insert(StoredChallenge, created);
    return outcomes;
  }

  /** The open challenges that have more than half of their life left. */
  private async reusable({ tx, now }: Change, wanted: Wanted[]): Promise<Map<string, StoredChallenge>> {
    const open = await tx.findBy(StoredChallenge, {
      did: Any(wanted.map(({ did }) => did)),
      state: 'open',
      audience: this.settings.publicUrl,
      expiresAt: MoreThan(now),
    });
    const young = open.filter(
      ({ issuedAt, expiresAt }) => now.getTime() < (issuedAt.getTime() + expiresAt.getTime()) / 2,
    );
    return new Map(young.map((challenge) => [keyOf(challenge), challenge]));
  }

  private freshTerms(now: Date): Pick<StoredChallenge, 'id' | 'audience' | 'issuedAt' | 'expiresAt' | 'state'> {
    const iat = Math.floor(now.getTime() / 1000);
    return {
      id: randomUUID(),
      audience: this.settings.publicUrl,
      issuedAt: new Date(iat * 1000),
      expiresAt: new Date((iat + this.settings.challengeTtlSeconds) * 1000),
      state: 'open',
    };
  }
}

export function payloadOf({ id, verificationMethod, audience, issuedAt, expiresAt, ctid }: StoredChallenge): Challenge {
  return {
    challenge: id,
    did: verificationMethod,
    aud: audience,
    iat: issuedAt.getTime() / 1000,
    exp: expiresAt.getTime() / 1000,
    ctid,
  };
}

function keyOf({
  ctid,
  verificationMethod,
  thumbprint,
}: Pick<StoredChallenge, 'ctid' | 'verificationMethod' | 'thumbprint'>): string {
  return `${ctid} ${thumbprint} ${verificationMethod}`;
}

function chooseMethods({ did, verificationMethods }: Resolution, asked: string[] = []): UsableMethod[] {
  const usable = verificationMethods.filter((method) => method.usable);
  if (asked.length === 0) {
    if (usable.length > 0) return usable;
    const [first] = verificationMethods.filter((method) => !method.usable);
    const cause = first ? `${first.id}: ${first.reason}` : 'List a signing key under assertionMethod in its document.';
    throw new RegistryError('no_usable_method', `${did} has no usable verification method. ${cause}`, { field: 'did' });
  }
  return [...new Set(asked.map((id) => (id.startsWith('#') ? did + id : id)))].map((id) => {
    const method = verificationMethods.find((candidate) => candidate.id === id);
    if (method?.usable) return method;
    const choices = usable
      .map((candidate) => candidate.id)
      .slice(0, 5)
      .join(', ');
    const detail = method
      ? `${id} is not usable. ${method.reason}`
      : `The document of ${did} has no method ${id}. ${choices ? `Use one of: ${choices}.` : 'Add a signing key to it.'}`;
    throw new RegistryError('method_not_usable', detail, { field: 'verificationMethods' });
  });
}
