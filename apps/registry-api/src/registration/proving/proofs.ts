import { decodeProof, DidError, type Resolution, type UsableMethod, verifyProof } from '@app/did';
import { Injectable } from '@nestjs/common';
import { Any, DataSource } from 'typeorm';
import { type Caller, hasRole } from '../../access/callers/caller.js';
import type { Change } from '../../platform/events/change.js';
import { EventLog } from '../../platform/events/event-log.js';
import { Approvals } from '../../organizations/approved/approval.js';
import { accepted, advance, advanceSlowly, type Outcome } from '../../platform/problems/outcome.js';
import { failingAs, RegistryError } from '../../platform/problems/registry-error.js';
import { payloadOf } from './challenges.js';
import { DidResolver } from './did-resolver.js';
import { Proof, StoredChallenge } from '../issuers/entities.js';
import { COMPROMISED_KEY, isCompromised, loadIssuers, lockDids } from '../issuers/issuer-records.js';
import type { VerifiedProof } from './proving.schemas.js';

export interface Submission {
  jwt: string;
  /** The official client names these beside the JWT. */
  challengeId?: string;
  ctid?: string;
}

type CheckedProof = Omit<Proof, 'provenAt' | 'state'>;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** The proof rule (docs/issuer/rules.md). */
@Injectable()
export class Proofs {
  constructor(
    private readonly dataSource: DataSource,
    private readonly events: EventLog,
    private readonly resolver: DidResolver,
  ) {}

  async submit(caller: Caller, rows: Outcome<Submission>[], dryRun = false): Promise<Outcome<VerifiedProof>[]> {
    const checked = await failingAs('proof_check_failed', this.check(caller, rows));
    const saved = dryRun
      ? checked
      : await failingAs(
          'proof_save_failed',
          this.events.commit(caller, (change) => save(change, checked)),
        );
    return advance(saved, ({ did, verificationMethod }) => ({ did, verificationMethod, status: 'verified' as const }));
  }

  /** Whether this very proof is saved and still counts. The official client sends it again when it repeats a row. */
  async isSaved(caller: Caller, { jwt, challengeId = '', ctid }: Submission): Promise<boolean> {
    const proof = UUID.test(challengeId) && (await this.dataSource.manager.findOneBy(Proof, { challengeId }));
    if (!proof || proof.state === 'void' || !hasRole(caller, proof.ctid, 'member')) return false;
    return proof.jwt === jwt.replace(/\s/g, '') && proof.ctid === (ctid ?? proof.ctid);
  }

  /** The challenge that a JWT claims to answer. Nothing else about the JWT is checked. */
  async challengeOf(submission: Submission): Promise<StoredChallenge> {
    const { challengeId: id } = decode(submission);
    return (
      (UUID.test(id) && (await this.dataSource.manager.findOneBy(StoredChallenge, { id }))) || refuseUnknownChallenge()
    );
  }

  private async check(caller: Caller, rows: Outcome<Submission>[]): Promise<Outcome<CheckedProof>[]> {
    const { manager } = this.dataSource;
    const decoded = await advanceSlowly(rows, decode);
    const ids = accepted(decoded)
      .map(({ challengeId }) => challengeId)
      .filter((id) => UUID.test(id));
    const found = await manager.findBy(StoredChallenge, { id: Any(ids) });
    const challenges = new Map(found.map((challenge) => [challenge.id, challenge]));
    const approvals = await Approvals.load(manager, found);
    const issuers = await loadIssuers(manager, found);
    const resolve = this.resolver.once();

    return advanceSlowly(decoded, async ({ jwt, challengeId, ctid: namedCtid }) => {
      const challenge = challenges.get(challengeId.toLowerCase()) ?? refuseUnknownChallenge();
      const { id, ctid, did, verificationMethod } = challenge;
      approvals.require(caller, ctid);
      if (namedCtid && namedCtid !== ctid) {
        throw new RegistryError(
          'token_invalid',
          `The challenge was made for ${ctid}, not ${namedCtid}. Correct the CTID.`,
        );
      }
      if (challenge.state !== 'open') throw notOpen(challenge.state);
      const { publicKeyJwk: jwk, thumbprint } = methodOf(challenge, await resolve(did));
      asProofCheck(() => verifyProof(jwt, payloadOf(challenge), jwk, new Date()));
      if (isCompromised(issuers.get(did), thumbprint))
        throw new RegistryError('key_compromised', COMPROMISED_KEY, { field: 'jwt' });
      return { challengeId: id, ctid, did, verificationMethod, jwk, thumbprint, jwt };
    });
  }
}

/** The states are read again under the DIDs' locks, so that of concurrent submissions one wins. */
async function save(change: Change, checked: Outcome<CheckedProof>[]): Promise<Outcome<CheckedProof>[]> {
  await lockDids(change, accepted(checked));
  const challenges = await change.tx.find(StoredChallenge, {
    select: { id: true, state: true },
    where: { id: Any(accepted(checked).map(({ challengeId }) => challengeId)) },
  });
  const states = new Map(challenges.map(({ id, state }) => [id, state]));

  const outcomes = advance(checked, (proof) => {
    const { challengeId, ctid, did, verificationMethod, thumbprint } = proof;
    const state = states.get(challengeId) ?? 'void';
    if (state !== 'open') throw notOpen(state);
    states.set(challengeId, 'used');
    change.record({ type: 'proof.verified', ctid, did, data: { verificationMethod, thumbprint } });
    return proof;
  });
  const proofs = accepted(outcomes);
  await change.tx.update(StoredChallenge, { id: Any(proofs.map(({ challengeId }) => challengeId)) }, { state: 'used' });
  await change.insert(
    Proof,
    proofs.map((proof) => ({ ...proof, provenAt: change.now, state: 'waiting' as const })),
  );
  return outcomes;
}

function decode(submission: Submission): Submission & { challengeId: string } {
  const { jwt, claims } = asProofCheck(() => decodeProof(submission.jwt));
  const challengeId = submission.challengeId ?? claims.challenge;
  if (typeof challengeId === 'string') return { ...submission, jwt, challengeId };
  throw invalidProof('The JWT has no "challenge" claim. Sign the whole challenge file, as it was downloaded.');
}

function methodOf({ verificationMethod }: StoredChallenge, { verificationMethods }: Resolution): UsableMethod {
  const method = verificationMethods.find(({ id }) => id === verificationMethod);
  if (method?.usable) return method;
  throw invalidProof(
    method
      ? `${verificationMethod} is no longer usable. ${method.reason}`
      : `${verificationMethod} is no longer in the DID document. Put it back, or ask for a new challenge.`,
  );
}

function asProofCheck<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof DidError ? invalidProof(error.message) : error;
  }
}

function invalidProof(detail: string): RegistryError {
  return new RegistryError('proof_invalid', detail, { field: 'jwt' });
}

function refuseUnknownChallenge(): never {
  throw new RegistryError(
    'challenge_not_found',
    'This registry did not issue the challenge in the JWT. Ask this registry for a challenge, and sign that.',
    { field: 'jwt' },
  );
}

function notOpen(state: 'used' | 'void'): RegistryError {
  return state === 'used'
    ? new RegistryError(
        'proof_already_submitted',
        'This challenge is already answered. Go on to register the DID, or ask for a new challenge.',
        { field: 'jwt' },
      )
    : new RegistryError(
        'challenge_not_open',
        'This challenge became void when its DID was revoked, its key removed or its registration discarded. Ask for a new one.',
        { field: 'jwt' },
      );
}
