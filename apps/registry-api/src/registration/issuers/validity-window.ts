import { RegistryError } from '../../platform/problems/registry-error.js';

export function checkWindow({
  validFrom,
  validUntil,
}: {
  validFrom?: string | null;
  validUntil?: string | null;
}): void {
  if (!validFrom || !validUntil || validFrom <= validUntil) return;
  throw new RegistryError(
    'issuer_invalid',
    `validUntil (${validUntil}) is before validFrom (${validFrom}). Put the dates in order.`,
    { field: 'validUntil' },
  );
}
