import { signJwt, STATEMENT_LIFETIME_SECONDS, trustMarkType, epochSeconds } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { compactVerify, decodeJwt, decodeProtectedHeader, type JWTPayload, type ProtectedHeaderParameters } from 'jose';
import { Anchor } from '../../anchor/anchor.js';
import { type Answer, notFound, uncacheable } from '../answers/answer.js';
import { signedAnswer } from '../answers/signed-answer.js';
import { LookupDatabase } from '../replica/lookup-database.js';
import { Replica } from '../replica/replica.js';
import { invalid } from './parameters.js';

export const MARK_TYPE = 'trust-mark+jwt';
export const MARK_STATUS_TYPE = 'trust-mark-status-response+jwt';

const NO_MARK = notFound('This DID holds no such trust mark. The entity configuration names the type that is issued.');
const FOREIGN_MARK = notFound('This registry does not issue that trust mark. Ask the issuer that its iss names.');

/** OpenID Federation 1.0, sections 7 and 8.4 to 8.6. An issuer holds the mark for as long as it is served. */
@Injectable()
export class TrustMarks {
  readonly type: string;

  constructor(
    private readonly anchor: Anchor,
    private readonly replica: Replica,
    private readonly database: LookupDatabase,
  ) {
    this.type = trustMarkType(anchor.identity.entityId);
  }

  async holds(did: string, type: string): Promise<boolean> {
    await (this.replica.index.serves(did) ? this.replica.requireServing() : this.replica.requireCurrent());
    return type === this.type && this.replica.index.serves(did);
  }

  async answer(did: string, type: string): Promise<Answer> {
    if (!(await this.holds(did, type))) return NO_MARK;
    const now = new Date();
    return signedAnswer(MARK_TYPE, this.claimsFor(did, now), this.anchor.keys.signerAt(now));
  }

  /** An element of `trust_marks`, for a DID that is served. */
  async entryFor(did: string): Promise<object> {
    const now = new Date();
    const mark = await signJwt(MARK_TYPE, this.claimsFor(did, now), this.anchor.keys.signerAt(now));
    return { trust_mark_type: this.type, id: this.type, trust_mark: mark };
  }

  async statusAnswer(mark: string): Promise<Answer> {
    const { header, claims } = decode(mark);
    await this.replica.requireCurrent();
    const { entityId } = this.anchor.identity;
    if (claims.iss !== entityId) return FOREIGN_MARK;
    const status = (await this.isOurs(mark, header, claims)) ? await this.statusOf(claims) : 'invalid';
    const now = new Date();
    const response = { iss: entityId, iat: epochSeconds(now), trust_mark: mark, status };
    const jwt = await signJwt(MARK_STATUS_TYPE, response, this.anchor.keys.signerAt(now));
    return uncacheable(200, `application/${MARK_STATUS_TYPE}`, jwt);
  }

  private claimsFor(did: string, now: Date): object {
    const { entityId, policyUrl } = this.anchor.identity;
    const iat = epochSeconds(now);
    return {
      iss: entityId,
      sub: did,
      iat,
      exp: iat + STATEMENT_LIFETIME_SECONDS,
      trust_mark_type: this.type,
      // Its name in the drafts that today's clients follow.
      id: this.type,
      ref: policyUrl,
    };
  }

  private async isOurs(mark: string, header: ProtectedHeaderParameters, claims: JWTPayload): Promise<boolean> {
    const signer = this.anchor.keys.keys.find(({ key, compromisedAt }) => key.kid === header.kid && !compromisedAt);
    if (!signer || header.typ !== MARK_TYPE || claims.trust_mark_type !== this.type) return false;
    return compactVerify(mark, { ...signer.key }, { algorithms: ['ES256'] }).then(
      () => true,
      () => false,
    );
  }

  /** A mark belongs to one registration: registering a revoked DID again does not revive the marks from before. */
  private async statusOf({ sub, iat = 0, exp = 0 }: JWTPayload): Promise<string> {
    if (exp * 1000 <= Date.now()) return 'expired';
    const standing = await this.database.rows(
      `SELECT FROM issuers WHERE did = $1 AND status = 'active' AND NOT EXISTS (
         SELECT FROM events WHERE did = $1 AND type = 'issuer.revoked' AND at >= to_timestamp($2) AND registered_at >= to_timestamp($2 + 1))`,
      [sub, iat],
    );
    return standing.length > 0 ? 'active' : 'revoked';
  }
}

function decode(mark: string): { header: ProtectedHeaderParameters; claims: JWTPayload } {
  try {
    return { header: decodeProtectedHeader(mark), claims: decodeJwt(mark) };
  } catch {
    throw invalid('trust_mark is not a JWT. Send the mark as federation_trust_mark gave it.');
  }
}
