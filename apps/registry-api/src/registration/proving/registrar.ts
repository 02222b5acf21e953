import type { Resolution } from '@app/did';
import { Injectable } from '@nestjs/common';
import { Any, DataSource } from 'typeorm';
import type { Caller } from '../../access/callers/caller.js';
import type { Change } from '../../platform/events/change.js';
import { EventLog } from '../../platform/events/event-log.js';
import { Approvals } from '../../organizations/approved/approval.js';
import { catalogue } from '../../platform/problems/catalogue.js';
import { accepted, advance, advanceSlowly, asRefusal, type Outcome } from '../../platform/problems/outcome.js';
import { failingAs, RegistryError } from '../../platform/problems/registry-error.js';
import { Settings } from '../../platform/settings/settings.js';
import { admit, alreadyRegistered, didTaken } from './admission.js';
import { DidResolver } from './did-resolver.js';
import { Proof } from '../issuers/entities.js';
import { loadIssuers, lockDids } from '../issuers/issuer-records.js';
import type { IssuerRequest, Registered } from './proving.schemas.js';
import { storeAdmissions } from './store-admissions.js';
import { checkWindow } from '../issuers/validity-window.js';

interface Resolved extends IssuerRequest {
  resolution: Outcome<Resolution>;
}

/** Turns proofs into issuers. Other hosts are asked first, so that no lock is held while waiting for one. */
@Injectable()
export class Registrar {
  constructor(
    private readonly dataSource: DataSource,
    private readonly events: EventLog,
    private readonly resolver: DidResolver,
    private readonly settings: Settings,
  ) {}

  /** `alongside` runs in the same transaction, under the DIDs' locks. If it throws, nothing is registered. */
  async register(
    caller: Caller,
    rows: Outcome<IssuerRequest>[],
    alongside?: (change: Change, outcomes: Outcome<Registered>[]) => Promise<void>,
  ): Promise<Outcome<Registered>[]> {
    const approvals = await Approvals.load(this.dataSource.manager, accepted(rows));
    const resolve = this.resolver.once();
    const resolved = await advanceSlowly(rows, async (request): Promise<Resolved> => {
      approvals.require(caller, request.ctid);
      checkWindow(request);
      const resolution = await resolve(request.did).catch(asRefusal);
      // What is wrong with the DID itself is said at once; `admit` weighs a host's failure.
      if (resolution instanceof RegistryError && catalogue[resolution.code].status === 400) throw resolution;
      return { ...request, resolution };
    });
    return failingAs(
      'issuer_failed',
      this.events.commit(caller, async (change) => {
        const outcomes = await this.decide(change, caller, resolved);
        await alongside?.(change, outcomes);
        return outcomes;
      }),
    );
  }

  private async decide(change: Change, caller: Caller, rows: Outcome<Resolved>[]): Promise<Outcome<Registered>[]> {
    const requests = accepted(rows);
    await lockDids(change, requests);
    const approvals = await Approvals.load(change.tx, requests);
    const records = await loadIssuers(change.tx, requests);
    const waiting = await waitingProofs(change, requests);
    const oldestProof = new Date(change.now.getTime() - this.settings.challengeTtlSeconds * 1000);
    const admittedHere = new Map<string, string>();

    const outcomes = advance(rows, (request) => {
      const { ctid, did, resolution } = request;
      const organization = approvals.require(caller, ctid);
      const holder = admittedHere.get(did);
      if (holder) throw holder === ctid ? alreadyRegistered(did) : didTaken(did, holder);
      const record = records.get(did);
      const proofs = waiting.get(did)?.filter((proof) => proof.ctid === ctid) ?? [];
      const admission = admit(request, { record, proofs, oldestProof, resolution });
      admittedHere.set(did, ctid);
      return { ...admission, request, organization, record };
    });
    await storeAdmissions(change, accepted(outcomes));
    return advance(outcomes, ({ request: { did }, kind }): Registered => ({
      did,
      outcome: kind === 'more_keys' ? 'keys_added' : 'registered',
    }));
  }
}

/** By DID, the latest first. */
async function waitingProofs({ tx }: Change, requests: Resolved[]): Promise<Map<string, Proof[]>> {
  const proofs = await tx.find(Proof, {
    where: { did: Any(requests.map(({ did }) => did)), state: 'waiting' },
    order: { provenAt: 'DESC' },
  });
  const byDid = new Map<string, Proof[]>(requests.map(({ did }) => [did, []]));
  for (const proof of proofs) byDid.get(proof.did)?.push(proof);
  return byDid;
}
