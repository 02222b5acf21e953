import { type ChallengeFile, didOf, extraMembersOf } from '@app/did/signing';
import { card, type Child, code, element, facts, isolated, notice } from '../page/element.js';

/** The page that sent a challenge, and what it calls the organization. */
export interface Sender {
  origin: string;
  organizationName?: string;
}

/** A challenge holds no name, and only the registry that will take the proof can say whose CTID it has. */
function isConfirmed({ aud, ctid }: ChallengeFile, sender?: Sender): boolean {
  return Boolean(ctid && sender?.organizationName && URL.canParse(aud) && new URL(aud).origin === sender.origin);
}

function whyUnconfirmed({ ctid }: ChallengeFile, sender?: Sender): Child[] {
  if (!ctid) return ['This challenge names no organization. Sign it only if you downloaded it yourself.'];
  const advice = 'Sign only if the CTID above is your organization’s, and the registry is the one you mean.';
  if (!sender?.organizationName) return [`A challenge holds no name, only a CTID. ${advice}`];
  return ['The name came from ', isolated(sender.origin), `, which is not the registry in this challenge. ${advice}`];
}

export function challengeInWords(challenge: ChallengeFile, sender?: Sender): HTMLElement {
  const confirmed = isConfirmed(challenge, sender);
  const method = challenge.did.trim();
  const did = didOf(method);
  const expires = new Date(challenge.exp * 1000);
  const extra = extraMembersOf(challenge);
  const mark = confirmed
    ? element('span', { className: 'badge good' }, 'Named by the registry')
    : element('span', { className: 'badge caution' }, 'Unconfirmed');

  return card(
    'What you are signing',
    element('p', {}, 'Your signature tells this registry that this DID belongs to this organization.'),
    facts({
      Organization: [
        isolated(sender?.organizationName ?? 'Name unknown', 'name'),
        ' ',
        mark,
        challenge.ctid !== undefined && code(challenge.ctid),
      ],
      Registry: [isolated(challenge.aud)],
      DID: [code(did)],
      ...(!did.startsWith('did:key:') && { Key: [code(method.slice(did.length))] }),
      'Good until': [expires.toLocaleString('en', { dateStyle: 'long', timeStyle: 'short' })],
    }),
    !confirmed && notice('caution', 'The organization is not confirmed.', ...whyUnconfirmed(challenge, sender)),
    expires <= new Date() &&
      notice('caution', 'This challenge has expired.', 'The registry will refuse the proof. Get a new challenge.'),
    extra.length > 0 &&
      notice('caution', 'This holds more than a challenge.', 'These are signed too: ', code(extra.join(', '))),
  );
}
