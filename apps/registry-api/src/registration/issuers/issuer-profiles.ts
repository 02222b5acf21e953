import { Injectable } from '@nestjs/common';
import { Any, DataSource } from 'typeorm';
import { type PublicEvent } from '../../platform/events/events.schemas.js';
import type { Page, PageQuery } from '../../platform/http/page.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Issuer, IssuerKey, Proof } from './entities.js';
import { refuseUnknownIssuer } from './issuer-records.js';
import type { IssuerDetails } from './issuer-view.schemas.js';
import { logoFile } from './logo.js';
import { loadSummaries } from './issuer-summaries.js';
import { publicEventsOf, MAX_EVENTS } from './public-events.js';

/** All that is public about one issuer, whatever its status. */
@Injectable()
export class IssuerProfiles {
  constructor(private readonly dataSource: DataSource) {}

  async get(did: string): Promise<IssuerDetails> {
    const { manager } = this.dataSource;
    const [summary = refuseUnknownIssuer(did)] = await loadSummaries(manager, [did]);
    const [logo, history, all] = await Promise.all([
      this.logoOf(did),
      publicEventsOf(manager, did, { limit: MAX_EVENTS }),
      manager.find(IssuerKey, {
        where: { did },
        order: { retiredAt: 'DESC', addedAt: 'ASC', verificationMethod: 'ASC' },
      }),
    ]);
    const own = all.filter(({ ctid }) => ctid === summary.ctid);
    const earlier = all.filter(({ ctid }) => ctid !== summary.ctid);
    const keys = [...own, ...earlier];
    const proofs = await manager.findBy(Proof, { challengeId: Any(keys.map(({ proofId }) => proofId)) });
    const active = keys.filter(({ retiredAt }) => !retiredAt);

    return {
      ...summary,
      logo,
      verificationMethods: active.map(({ verificationMethod }) => verificationMethod),
      keys: active.map(describeKey),
      retiredKeys: own.flatMap(describeRetired),
      earlierKeys: earlier.flatMap((key) => describeRetired(key).map((retired) => ({ ...retired, ctid: key.ctid }))),
      proofs: keys
        .flatMap(({ proofId }) => proofs.filter(({ challengeId }) => challengeId === proofId))
        .map(({ verificationMethod, jwk, jwt, provenAt }) => ({
          verificationMethod,
          publicKeyJwk: jwk,
          jwt,
          provenAt: provenAt.toISOString(),
        })),
      history: history.items.reverse(),
      historyCursor: history.nextCursor,
    };
  }

  async history(did: string, query: PageQuery): Promise<Page<PublicEvent>> {
    if (!(await this.dataSource.manager.existsBy(Issuer, { did }))) refuseUnknownIssuer(did);
    return publicEventsOf(this.dataSource.manager, did, query);
  }

  async logo(did: string): Promise<{ type: string; bytes: Buffer }> {
    const logo = await this.logoOf(did);
    if (logo) return logoFile(logo);
    throw new RegistryError('not_found', `${did} has no uploaded logo here. Use the issuer's logoUrl.`);
  }

  private async logoOf(did: string): Promise<string | undefined> {
    const issuer = await this.dataSource.manager.findOne(Issuer, { select: { did: true, logo: true }, where: { did } });
    return issuer?.logo ?? undefined;
  }
}

function describeKey({ verificationMethod, jwk, thumbprint, addedAt }: IssuerKey): IssuerDetails['keys'][number] {
  return { verificationMethod, publicKeyJwk: jwk, thumbprint, addedAt: addedAt.toISOString() };
}

function describeRetired(key: IssuerKey): IssuerDetails['retiredKeys'] {
  const { retiredAt, retiredReason: reason } = key;
  return retiredAt && reason ? [{ ...describeKey(key), retiredAt: retiredAt.toISOString(), reason }] : [];
}
