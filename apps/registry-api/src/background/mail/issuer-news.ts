import type { RegistryEvent } from '../../platform/events/event.entity.js';
import { line } from '../../platform/mail/letter.js';

/** What admins are told, the gravest first: its heading for one and for several, and what to do about it. */
export const NEWS = {
  organizationSuspended: {
    heading: ['The organization was suspended', 'The organization was suspended'],
    advice: 'None of its DIDs is served now. Ask an operator what it takes to be reinstated.',
  },
  suspended: {
    heading: ['A DID was suspended', 'DIDs were suspended'],
    advice: 'Its credentials are not shown as trusted for now. Ask an operator what it takes to be reinstated.',
  },
  revoked: {
    heading: ['A DID was revoked', 'DIDs were revoked'],
    advice: 'Sign nothing more with it. If this was a mistake, register it again.',
  },
  warning: {
    heading: ['A DID has a warning', 'warnings were raised'],
    advice: 'Open the DID in the portal, and put right what the warning names.',
  },
  keyRemoved: {
    heading: ['A key was removed', 'DIDs had a key removed'],
    advice: 'Sign nothing more with that key.',
  },
  keyAdded: {
    heading: ['A key was added', 'DIDs had a key added'],
    advice: 'Whoever holds it can sign in your name. If you do not know of it, remove it as compromised at once.',
  },
  registered: {
    heading: ['A DID was registered', 'DIDs were registered'],
    advice: 'Whoever holds its key can sign in your name. If you do not know of it, revoke it as compromised at once.',
  },
  reinstated: {
    heading: ['A suspension was lifted', 'suspensions were lifted'],
    advice: 'You need do nothing.',
  },
} as const;

export type NewsKind = keyof typeof NEWS;

const KINDS: Partial<Record<string, NewsKind>> = {
  'organization.suspended': 'organizationSuspended',
  'organization.reinstated': 'reinstated',
  'issuer.suspended': 'suspended',
  'issuer.reinstated': 'reinstated',
  'issuer.revoked': 'revoked',
  'issuer.warning': 'warning',
  'issuer.registered': 'registered',
};

const hasAny = (list: unknown): boolean => Array.isArray(list) && list.length > 0;

export function newsKindOf({ type, data }: RegistryEvent): NewsKind | undefined {
  // The organization's own event stands for those of all its DIDs.
  if (data.scope === 'organization') return undefined;
  if (type !== 'issuer.updated') return KINDS[type];
  return hasAny(data.added) ? 'keyAdded' : hasAny(data.retired) ? 'keyRemoved' : undefined;
}

/** Holds only what is public: no note, and no name of a person. */
export function newsLine({ did, ctid, reason, data }: RegistryEvent): string {
  const why = reason ? line` (reason: ${reason})` : '';
  return line`- ${did ?? ctid ?? ''}` + why + (typeof data.detail === 'string' ? line`: ${data.detail}` : '');
}
