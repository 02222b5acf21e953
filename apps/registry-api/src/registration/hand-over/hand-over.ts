import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Approvals } from '../../organizations/approved/approval.js';
import type { Change } from '../../platform/events/change.js';
import { only } from '../../platform/problems/outcome.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Proof, type StoredChallenge } from '../issuers/entities.js';
import { activeKeys, loadIssuers, type StoredIssuer } from '../issuers/issuer-records.js';
import { checkStanding } from '../proving/admission.js';
import { Challenges } from '../proving/challenges.js';
import { Checks } from '../proving/checks.js';
import { Proofs } from '../proving/proofs.js';
import type { Check, IssuerRequest, Registered } from '../proving/proving.schemas.js';
import { Registrar } from '../proving/registrar.js';
import { type Completion, type CompletionRequest, type Opened, toTerms } from './hand-over.schemas.js';
import { endLinks } from './link-endings.js';
import { type LiveLink, requireLiveLink } from './live-link.js';
import { SigningLink } from './signing-link.entity.js';

const REMOVED_KEY = 'This key was removed after the link was made. Use another key, or ask the sender for a new link.';

/** The key holder's side of a hand-over. It narrows the usual steps to the link's one DID, and leaves the rules to them. */
@Injectable()
export class HandOver {
  constructor(
    private readonly dataSource: DataSource,
    private readonly checks: Checks,
    private readonly challenges: Challenges,
    private readonly proofs: Proofs,
    private readonly registrar: Registrar,
  ) {}

  async open(token: string): Promise<Opened> {
    const db = this.dataSource.manager;
    const { link, caller } = await requireLiveLink(db, token);
    const { ctid, did } = link;
    const { name, legalName, homepage } = (await Approvals.load(db, [link])).require(caller, ctid);
    const record = await recordOf(db, link);
    if (record) checkStanding(requestOf(link), record.issuer);

    const check = only(await this.checks.check(caller, [{ ctid, did }]));
    const methods = check.verificationMethods.map((method) =>
      method.usable && wasRemovedSince(link, record, method.thumbprint)
        ? { ...method, usable: false, reason: REMOVED_KEY }
        : method,
    );
    const wanted = methods.filter((method) => method.usable && !isPublished(record, method)).map(({ id }) => id);
    const challenges =
      wanted.length > 0 ? only(await this.challenges.issue(caller, [{ ctid, did, verificationMethods: wanted }])) : [];
    return {
      ...toTerms(link),
      logo: link.logo ?? undefined,
      organization: { ctid, name, legalName, homepage: homepage ?? undefined },
      verificationMethods: methods,
      warnings: check.warnings,
      challenges,
    };
  }

  async complete({ token, jwts }: CompletionRequest): Promise<Completion> {
    const db = this.dataSource.manager;
    const live = await requireLiveLink(db, token);
    const { link, caller } = live;
    await this.prove(live, new Set(jwts.map((jwt) => jwt.replace(/\s/g, ''))));
    const registered = only(
      await this.registrar.register(caller, [requestOf(link)], (change, outcomes) =>
        useUp(change, link, token, only(outcomes)),
      ),
    );
    const keys = activeKeys(await recordOf(db, link));
    return { ...registered, verificationMethods: keys.map(({ verificationMethod }) => verificationMethod) };
  }

  private async prove({ link, caller }: LiveLink, jwts: Set<string>): Promise<void> {
    const db = this.dataSource.manager;
    const record = await recordOf(db, link);
    const unsaved: { jwt: string }[] = [];
    for (const jwt of jwts) {
      const challenge = await this.proofs.challengeOf({ jwt });
      checkScope(link, record, challenge);
      // After a failure further on, the same proofs come again. One that was applied is public, and proves nothing.
      if (!(await db.existsBy(Proof, { challengeId: challenge.id, jwt, state: 'waiting' }))) unsaved.push({ jwt });
    }
    for (const outcome of await this.proofs.submit(caller, unsaved)) only([outcome]);
  }
}

/** In the registration's transaction, which a link that has ended meanwhile undoes. */
async function useUp(change: Change, link: SigningLink, token: string, { outcome }: Registered): Promise<void> {
  const { id, ctid, did, makerId } = link;
  await change.tx.findOne(SigningLink, { select: { id: true }, where: { id }, lock: { mode: 'pessimistic_write' } });
  await requireLiveLink(change.tx, token);
  await endLinks(change.tx, { id }, 'completed', change.now);
  change.record({ type: 'signing_link.completed', ctid, did, data: { linkId: id, maker: makerId, outcome } });
}

function checkScope(link: SigningLink, record: StoredIssuer | undefined, challenge: StoredChallenge): void {
  if (challenge.ctid !== link.ctid || challenge.did !== link.did) {
    const detail = `This link is only for ${link.did} of ${link.ctid}. Sign the challenge that the link gives.`;
    throw new RegistryError('proof_invalid', detail, { field: 'jwts' });
  }
  if (wasRemovedSince(link, record, challenge.thumbprint)) {
    throw new RegistryError('proof_invalid', REMOVED_KEY, { field: 'jwts' });
  }
}

function requestOf({ ctid, did, kind, validFrom, validUntil, logo }: SigningLink): IssuerRequest {
  return {
    ctid,
    did,
    validFrom: validFrom ?? undefined,
    validUntil: validUntil ?? undefined,
    logo: logo ?? undefined,
    restore: kind === 'restore',
  };
}

async function recordOf(db: EntityManager, { did }: SigningLink): Promise<StoredIssuer | undefined> {
  return (await loadIssuers(db, [{ did }])).get(did);
}

function isPublished(record: StoredIssuer | undefined, { id, thumbprint }: Check['verificationMethods'][0]): boolean {
  return activeKeys(record).some((key) => key.verificationMethod === id && key.thumbprint === thumbprint);
}

/** A key change often removes the old key while the link waits. The link goes on, but cannot bring that key back. */
function wasRemovedSince({ createdAt }: SigningLink, record: StoredIssuer | undefined, thumbprint?: string): boolean {
  return (
    record?.keys.some((key) => key.thumbprint === thumbprint && key.retiredAt && key.retiredAt > createdAt) ?? false
  );
}
