import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Caller } from '../../access/callers/caller.js';
import { Approvals } from '../../organizations/approved/approval.js';
import { accepted, advanceSlowly, type Outcome } from '../../platform/problems/outcome.js';
import { DidResolver } from './did-resolver.js';
import {
  activeKeys,
  COMPROMISED_KEY,
  isCompromised,
  type StoredIssuer,
  loadIssuers,
} from '../issuers/issuer-records.js';
import type { Check, CheckRequest } from './proving.schemas.js';

/** Tells a client all that a registration would meet, and changes nothing. */
@Injectable()
export class Checks {
  constructor(
    private readonly dataSource: DataSource,
    private readonly resolver: DidResolver,
  ) {}

  async check(caller: Caller, rows: Outcome<CheckRequest>[]): Promise<Outcome<Check>[]> {
    const approvals = await Approvals.load(this.dataSource.manager, accepted(rows));
    const records = await loadIssuers(this.dataSource.manager, accepted(rows));
    const resolve = this.resolver.once();

    return advanceSlowly(rows, async ({ ctid, did }) => {
      approvals.require(caller, ctid);
      const resolution = await resolve(did);
      const record = records.get(did);
      const verificationMethods = resolution.verificationMethods.map((method) =>
        isCompromised(record, method.thumbprint) ? { ...method, usable: false, reason: COMPROMISED_KEY } : method,
      );
      return { ...resolution, verificationMethods, issuer: record && standingOf(record) };
    });
  }
}

function standingOf(record: StoredIssuer): Check['issuer'] {
  const { ctid, status, suspensionReason, organizationSuspended, validFrom, validUntil } = record.issuer;
  const keys = activeKeys(record);
  const thumbprints = keys.map(({ thumbprint }) => thumbprint);
  const everProven = new Set(record.keys.map(({ thumbprint }) => thumbprint));
  return {
    ctid,
    // A suspension outlasts a revocation, and is what a registration would meet.
    status: suspensionReason || organizationSuspended ? 'suspended' : status,
    validFrom: validFrom ?? undefined,
    validUntil: validUntil ?? undefined,
    verificationMethods: keys.map(({ verificationMethod }) => verificationMethod),
    thumbprints,
    retiredThumbprints: [...everProven].filter((thumbprint) => !thumbprints.includes(thumbprint)),
  };
}
