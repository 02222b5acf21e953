import type { Check } from '../api/types.js';

/** What registering this DID for this organization would be. */
export interface Plan {
  kind: 'new' | 'restore' | 'add-keys';
  /** Why it cannot go ahead. */
  obstacle?: string;
  /** The obstacle is one that an operator can remove. */
  forOperator: boolean;
  /** The usable methods that are not registered yet. */
  toProve: string[];
  registered: string[];
}

function obstacleOf({ issuer, verificationMethods }: Check, ctid: string, toProve: string[]): string | undefined {
  if (issuer?.status === 'suspended') return 'This DID is suspended. Ask an operator of the registry to reinstate it.';
  if (issuer && issuer.status !== 'revoked' && issuer.ctid !== ctid) {
    return `This DID is registered to another organization (${issuer.ctid}). That organization or an operator must revoke it first.`;
  }
  if (toProve.length > 0) return undefined;
  return verificationMethods.some(({ usable }) => usable)
    ? 'This DID is already registered with every key that it has. To add a key, publish it in the DID document, then check again.'
    : 'This DID has no usable verification method. List a signing key under assertionMethod in its document, then check again.';
}

export function planFor(check: Check, ctid: string): Plan {
  const { issuer } = check;
  const kind = !issuer ? 'new' : issuer.status === 'revoked' ? 'restore' : 'add-keys';
  const usable = check.verificationMethods.filter((method) => method.usable);
  const registered = usable
    .filter(
      ({ id, thumbprint = '' }) =>
        kind === 'add-keys' && issuer?.verificationMethods.includes(id) && issuer.thumbprints.includes(thumbprint),
    )
    .map(({ id }) => id);
  const toProve = usable.map(({ id }) => id).filter((id) => !registered.includes(id));
  const forOperator = issuer?.status === 'suspended' || (kind === 'add-keys' && issuer?.ctid !== ctid);
  return { kind, obstacle: obstacleOf(check, ctid, toProve), forOperator, toProve, registered };
}
