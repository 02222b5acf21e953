import type { EntityManager } from 'typeorm';
import { type Caller, hasRole } from '../../access/callers/caller.js';
import { callerFor } from '../../access/callers/person-caller.js';
import type { SigningLink } from './signing-link.entity.js';

/** A link acts as its maker, with no more than a member's rights in its one organization. Nothing if they lost those. */
export async function callerOfLink(db: EntityManager, { maker, ctid }: SigningLink): Promise<Caller | undefined> {
  if (maker.disabled) return undefined;
  const caller = await callerFor(db, maker);
  if (!hasRole(caller, ctid, 'member')) return undefined;
  // The history must not say that the maker did it in person. Their address stays last, where it can be hidden.
  return { ...caller, label: `Signing link of ${caller.label}`, operator: false, roles: new Map([[ctid, 'member']]) };
}
