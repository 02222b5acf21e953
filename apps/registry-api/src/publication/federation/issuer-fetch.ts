import { ENTITY_STATEMENT_TYPE, parseCtid, windowContains } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { Anchor } from '../../anchor/anchor.js';
import { type Answer, notFound, cacheableJwt } from '../answers/answer.js';
import { Replica } from '../replica/replica.js';
import { Statements } from '../statements/statements.js';
import { OrganizationIssuers } from './organization-issuers.js';
import { invalid, requiredSubject } from './parameters.js';

export const STATEMENT_MEDIA_TYPE = `application/${ENTITY_STATEMENT_TYPE}`;

const NOT_REGISTERED = notFound(
  'No issuer is served under this DID or CTID. It was never registered here, or it is revoked or suspended.',
);

const toAnswer = (jwt: string): Answer => cacheableJwt(STATEMENT_MEDIA_TYPE, jwt);

/** OpenID Federation 1.0, section 8.1. */
@Injectable()
export class IssuerFetch {
  constructor(
    private readonly anchor: Anchor,
    private readonly replica: Replica,
    private readonly statements: Statements,
    private readonly organizationIssuers: OrganizationIssuers,
  ) {}

  /** The usual cases, a statement that is held and a DID that is unknown, are answered without waiting for anything. */
  answer(query: string): Answer | Promise<Answer> {
    const subject = requiredSubject(query);
    if (!subject.startsWith('did:')) return this.answerForOther(subject);
    const jwt = this.statements.ready(subject);
    if (jwt) return toAnswer(jwt);
    if (!this.replica.index.serves(subject) && this.replica.freshness.isCurrent()) return NOT_REGISTERED;
    return this.statements.get(subject).then((loaded) => (loaded ? toAnswer(loaded) : NOT_REGISTERED));
  }

  private async answerForOther(subject: string): Promise<Answer> {
    const { entityId } = this.anchor.identity;
    if (subject === entityId) {
      throw invalid(`sub is this registry itself. Its configuration is at ${entityId}/.well-known/openid-federation.`);
    }
    const ctid = parseCtid(subject);
    const issuers = ctid ? await this.organizationIssuers.of(ctid) : [];
    const now = new Date();
    const inWindow = issuers.filter((issuer) => windowContains(issuer, now));
    // A DID may be revoked between the two reads; then the next one is the answer.
    for (const { did } of [...inWindow, ...issuers]) {
      const jwt = await this.statements.get(did);
      if (jwt) return toAnswer(jwt);
    }
    await this.replica.requireCurrent();
    return NOT_REGISTERED;
  }
}
