import { Injectable } from '@nestjs/common';
import { Any, DataSource } from 'typeorm';
import { toPublicEvent } from '../../platform/events/events.schemas.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Issuer, IssuerKey, Proof } from './entities.js';
import { refuseUnknownIssuer } from './issuer-records.js';
import type { IssuerDetails } from './issuer-view.schemas.js';
import { logoFile } from './logo.js';
import { loadSummaries } from './issuer-summaries.js';
import { publicEventsOf } from './public-events.js';

/** All that is public about one issuer, whatever its status. */
@Injectable()
export class IssuerProfiles {
  constructor(private readonly dataSource: DataSource) {}

  async get(did: string): Promise<IssuerDetails> {
    const { manager } = this.dataSource;
    const [summary = refuseUnknownIssuer(did)] = await loadSummaries(manager, [did]);
    const [logo, history, keys] = await Promise.all([
      this.logoOf(did),
      publicEventsOf(manager, did),
      manager.find(IssuerKey, {
        where: { did, ctid: summary.ctid },
        order: { retiredAt: 'DESC', addedAt: 'ASC', verificationMethod: 'ASC' },
      }),
    ]);
    const proofs = await manager.findBy(Proof, { challengeId: Any(keys.map(({ proofId }) => proofId)) });
    const active = keys.filter(({ retiredAt }) => !retiredAt);

    return {
      ...summary,
      logo,
      verificationMethods: active.map(({ verificationMethod }) => verificationMethod),
      keys: active.map(describeKey),
      retiredKeys: keys.flatMap((key) =>
        key.retiredAt && key.retiredReason
          ? [{ ...describeKey(key), retiredAt: key.retiredAt.toISOString(), reason: key.retiredReason }]
          : [],
      ),
      proofs: keys
        .flatMap(({ proofId }) => proofs.filter(({ challengeId }) => challengeId === proofId))
        .map(({ verificationMethod, jwk, jwt, provenAt }) => ({
          verificationMethod,
          publicKeyJwk: jwk,
          jwt,
          provenAt: provenAt.toISOString(),
        })),
      history: history.map(toPublicEvent),
    };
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
