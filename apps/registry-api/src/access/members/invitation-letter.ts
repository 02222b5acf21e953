import { type Letter, line } from '../../platform/mail/letter.js';
import type { Role } from '../callers/caller.js';

export function invitationLetter(organization: string, role: Role, link: string): Letter {
  return {
    subject: line`You are invited to join ${organization}`,
    paragraphs: [
      line`You are invited to be ${role === 'admin' ? 'an admin' : 'a member'} of ${organization} at the registry, where it says which keys sign its credentials.`,
      `Open this link, sign in or create an account, and accept. It works once, within 7 days, so do not pass it on.\n${link}`,
      'If you did not expect this, ignore this mail.',
    ],
  };
}
