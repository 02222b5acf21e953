import type { Actor } from '../../platform/events/event.entity.js';
import { RegistryError } from '../../platform/problems/registry-error.js';

export type Role = 'admin' | 'member';

/** Whoever a bearer token stands for. */
export interface Caller extends Actor {
  operator: boolean;
  /** By CTID. An operator needs none. */
  roles: ReadonlyMap<string, Role>;
}

export function hasRole(caller: Caller, ctid: string, role: Role): boolean {
  const held = caller.roles.get(ctid);
  return caller.operator || held === 'admin' || held === role;
}

export function requireRole(caller: Caller, ctid: string, role: Role): void {
  if (hasRole(caller, ctid, role)) return;
  const detail = caller.roles.has(ctid)
    ? `Only an admin of ${ctid} may do this. Ask one of them.`
    : caller.kind === 'api-token'
      ? `This API token is not good for ${ctid}. Make a token that names this organization.`
      : `You are not a member of ${ctid}. Ask its admin for an invitation, or ask to onboard it and wait for approval.`;
  throw new RegistryError('forbidden', detail, { field: 'ctid' });
}
