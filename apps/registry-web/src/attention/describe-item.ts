import { isolate } from '@app/federation';
import type { AttentionItem } from '../api/types.js';
import { registerPath } from '../paths/register-path.js';

interface Description {
  text: string;
  /** Something is broken, and does not just wait. */
  failing?: boolean;
  link?: { label: string; to: string };
}

const LOG = { label: 'See the log', to: '/transparency' };

export function describeItem({ kind, count, ctid = '', name = '' }: AttentionItem): Description {
  const counted = (one: string, many: string): string => `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
  const organization = isolate(name);
  const page = `/organizations/${ctid}`;
  switch (kind) {
    case 'requests_waiting':
      return {
        text: `${counted('request waits', 'requests wait')} for approval`,
        link: { label: 'Decide', to: '/operator#approvals' },
      };
    case 'names_waiting':
      return {
        text: `${counted('organization has', 'organizations have')} a new name to accept`,
        link: { label: 'See new names', to: '/operator/organizations?only=renamed' },
      };
    case 'records_ended':
      return {
        text: `${counted('organization’s record is', 'organizations’ records are')} ceased, suspended or deleted`,
        link: { label: 'See ended records', to: '/operator/organizations?only=ended' },
      };
    case 'actions_failing':
      return {
        text: `${counted('registration action', 'registration actions')} could not be published`,
        failing: true,
        link: { label: 'See actions', to: '/operator/registration-actions' },
      };
    case 'mail_failing':
      return { text: `${counted('mail waits', 'mails wait')} for the mail server. Check IIR_SMTP_URL`, failing: true };
    case 'mail_refused':
      return { text: `${counted('mail was', 'mails were')} refused for the address in the last week`, failing: true };
    case 'webhooks_failing':
      return {
        text: `${counted('webhook', 'webhooks')} of ${ctid ? organization : 'the registry'} cannot be delivered to`,
        failing: true,
        link: { label: 'See webhooks', to: `${ctid ? page : '/operator'}/webhooks` },
      };
    case 'log_abandoned':
      return {
        text: 'The database lost history, so a new transparency log has begun. Give its key to the witnesses',
        failing: true,
        link: LOG,
      };
    case 'witnesses_disagree':
      return {
        text: `${counted('witness has', 'witnesses have')} seen a log that this database does not hold. If history was lost, run iir-server new-log`,
        failing: true,
        link: LOG,
      };
    case 'witnesses_failing':
      return {
        text: `${counted('witness does', 'witnesses do')} not cosign the transparency log`,
        failing: true,
        link: LOG,
      };
    case 'warnings':
      return {
        text: `${counted('DID', 'DIDs')} of ${organization} ${count === 1 ? 'has' : 'have'} a warning`,
        failing: true,
        link: { label: 'See DIDs', to: page },
      };
    case 'organization_suspended':
      return { text: `${organization} is suspended`, failing: true, link: { label: 'See why', to: page } };
    case 'request_declined':
      return {
        text: `Your request for ${organization} was declined`,
        link: { label: 'See your requests', to: '/organizations' },
      };
    case 'no_issuer':
      return {
        text: `${organization} is approved, and has no DID yet`,
        link: { label: 'Register its first DID', to: registerPath(ctid) },
      };
  }
}
