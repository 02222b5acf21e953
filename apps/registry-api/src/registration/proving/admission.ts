import type { Resolution } from '@app/did';
import { RegistryError } from '../../platform/problems/registry-error.js';
import type { Issuer, IssuerKey, Proof } from '../issuers/entities.js';
import { activeKeys, isCompromised, type StoredIssuer } from '../issuers/issuer-records.js';
import { checkRoomForKeys } from '../issuers/published-keys.js';
import type { IssuerRequest } from './proving.schemas.js';

export type NewKey = Pick<IssuerKey, 'proofId' | 'did' | 'ctid' | 'verificationMethod' | 'jwk' | 'thumbprint'>;

export interface Admission {
  kind: 'new' | 'restored' | 'more_keys';
  added: NewKey[];
  /** Keys that the document no longer holds, or holds under the id of an added key. */
  superseded: IssuerKey[];
}

export interface Evidence {
  record: StoredIssuer | undefined;
  /** This organization's waiting proofs for the DID, newest first. */
  proofs: Proof[];
  /** A proof made before this is too old. */
  oldestProof: Date;
  /** A failure counts only if the document is needed, so that a repeated request is told that it is one. */
  resolution: Resolution | RegistryError;
}

/** The proven-key and one-holder rules: decides a request to register, and touches nothing. */
export function admit(request: IssuerRequest, { record, proofs, oldestProof, resolution }: Evidence): Admission {
  const issuer = record?.issuer;
  if (issuer) checkStanding(request, issuer);
  const served = issuer?.status === 'active';

  const fresh = proofs.filter(
    ({ provenAt, thumbprint }) => provenAt >= oldestProof && !isCompromised(record, thumbprint),
  );
  if (fresh.length === 0) {
    if (served) throw alreadyRegistered(request.did);
    throw proofRequired(
      proofs.length > 0
        ? `The proof for ${request.did} is older than a challenge's lifetime.`
        : `${request.ctid} has submitted no proof for ${request.did}.`,
    );
  }
  if (resolution instanceof RegistryError) throw resolution;

  const present = activeKeys(record);
  const added = keysProvenBy(fresh, resolution).filter((key) => !present.some((other) => isSameEntry(key, other)));
  if (added.length === 0) {
    if (served) throw alreadyRegistered(request.did);
    throw proofRequired(`The key that was proven is no longer a usable key in the document of ${request.did}.`);
  }
  checkRoomForKeys(request.did, [...(record?.keys ?? []), ...added]);
  return {
    kind: !issuer ? 'new' : issuer.status === 'revoked' ? 'restored' : 'more_keys',
    added,
    superseded: present.filter((key) => isSuperseded(key, added, resolution)),
  };
}

export function alreadyRegistered(did: string): RegistryError {
  return new RegistryError(
    'already_registered',
    `${did} is already registered, with these keys. To change its dates or logo, update the issuer instead.`,
    { field: 'did' },
  );
}

export function didTaken(did: string, holder: string): RegistryError {
  return new RegistryError(
    'did_taken',
    `${did} belongs to the organization ${holder}. They or an operator must revoke it before another can register it.`,
    { field: 'did' },
  );
}

/** Refuses a DID that this organization cannot register now, whatever it proves. */
export function checkStanding({ ctid, did, restore }: IssuerRequest, issuer: Issuer): void {
  if (issuer.status !== 'revoked' && issuer.ctid !== ctid) throw didTaken(did, issuer.ctid);
  if (issuer.suspensionReason) {
    throw new RegistryError('did_suspended', `An operator suspended ${did}. Ask them to reinstate it.`, {
      field: 'did',
    });
  }
  if (issuer.organizationSuspended) {
    const detail = `${did} was suspended with the organization ${issuer.ctid}. Ask an operator to reinstate that.`;
    throw new RegistryError('did_suspended', detail, { field: 'did' });
  }
  if (issuer.status === 'revoked' && !restore) {
    throw new RegistryError(
      'did_revoked',
      `${did} was revoked as ${issuer.revocationReason}. To register it again, make new proofs and send restore: true (--restore with ce).`,
      { field: 'did' },
    );
  }
}

/** Keys are found by thumbprint, and published under the id that the document now gives them. */
function keysProvenBy(proofs: Proof[], { verificationMethods }: Resolution): NewKey[] {
  const keys = new Map<string, NewKey>();
  for (const { challengeId, did, ctid, verificationMethod, jwk, thumbprint } of proofs) {
    const holders = verificationMethods.filter((method) => method.usable && method.thumbprint === thumbprint);
    const method = holders.find(({ id }) => id === verificationMethod) ?? holders[0];
    if (method && !keys.has(method.id)) {
      keys.set(method.id, { proofId: challengeId, did, ctid, verificationMethod: method.id, jwk, thumbprint });
    }
  }
  return [...keys.values()];
}

function isSameEntry(a: NewKey, b: NewKey): boolean {
  return a.verificationMethod === b.verificationMethod && a.thumbprint === b.thumbprint;
}

function isSuperseded(key: IssuerKey, added: NewKey[], { verificationMethods }: Resolution): boolean {
  const holders = verificationMethods.filter((method) => method.usable && method.thumbprint === key.thumbprint);
  if (holders.some(({ id }) => id === key.verificationMethod)) return false;
  return (
    holders.length === 0 ||
    added.some(
      ({ verificationMethod, thumbprint }) =>
        verificationMethod === key.verificationMethod || thumbprint === key.thumbprint,
    )
  );
}

function proofRequired(cause: string): RegistryError {
  return new RegistryError('proof_required', `${cause} Ask for a challenge, sign it and submit the proof first.`, {
    field: 'did',
  });
}
