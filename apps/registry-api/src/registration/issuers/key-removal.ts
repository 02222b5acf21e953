import { type Caller, hasRole, requireRole } from '../../access/callers/caller.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import type { IssuerKey } from './entities.js';
import type { StoredIssuer } from './issuer-records.js';
import type { KeyRemoval } from './issuers.schemas.js';

const MAX_LISTED = 20;

/**
 * A key leaves under every id that it has. One that has already left can still be reported as compromised, by the
 * organization that proved it or an operator, whoever holds the DID now.
 */
export function keysToRemove(caller: Caller, { issuer, keys }: StoredIssuer, removal: KeyRemoval): IssuerKey[] {
  const { verificationMethod, thumbprint, reason } = removal;
  const own = keys.filter(({ ctid }) => hasRole(caller, ctid, 'member'));
  if (own.length === 0 || reason !== 'compromised') requireRole(caller, issuer.ctid, 'member');

  const id = verificationMethod?.startsWith('#') ? issuer.did + verificationMethod : verificationMethod;
  if (!id && !thumbprint) {
    throw new RegistryError('issuer_invalid', 'No key is named. Send verificationMethod or thumbprint.', {
      field: 'verificationMethod',
    });
  }
  const isNamed = (key: IssuerKey) =>
    key.verificationMethod === (id ?? key.verificationMethod) && key.thumbprint === (thumbprint || key.thumbprint);
  const isRemovable = (key: IssuerKey) => (reason === 'compromised' ? key.retiredReason !== reason : !key.retiredAt);

  const named = own.filter(isNamed);
  // Keys that are banned already count too, or a repeated request would ban the next one.
  if (reason === 'compromised' && new Set(named.map((key) => key.thumbprint)).size > 1) throw ambiguous(named);
  const chosen = named.findLast(isRemovable);
  if (chosen) return keys.filter((key) => key.thumbprint === chosen.thumbprint && isRemovable(key));

  const others = keys.find((key) => isNamed(key) && isRemovable(key));
  if (others && named.length === 0) requireRole(caller, others.ctid, 'member');
  throw new RegistryError(
    'not_found',
    `${issuer.did} has no such key, or it is already removed. Look at the issuer's keys.`,
    {
      field: id ? 'verificationMethod' : 'thumbprint',
    },
  );
}

function ambiguous(keys: IssuerKey[]): RegistryError {
  const listed = keys.slice(-MAX_LISTED).map(({ thumbprint, addedAt, retiredAt, retiredReason }) => {
    const end = retiredAt ? `${retiredReason} ${retiredAt.toISOString()}` : 'in use';
    return `${thumbprint} (proven ${addedAt.toISOString()}, ${end})`;
  });
  const more = keys.length > MAX_LISTED ? ", and older ones on the issuer's page" : '';
  return new RegistryError(
    'key_ambiguous',
    `Several keys have had this id: ${listed.join('; ')}${more}. Nothing was changed. Name the one that leaked by its thumbprint.`,
    { field: 'verificationMethod' },
  );
}
