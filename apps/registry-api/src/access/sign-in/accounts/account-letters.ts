import { type Letter, line } from '../../../platform/mail/letter.js';

// A stranger can cause the first two to be sent, so they hold nothing that a user wrote.

export function confirmationLetter(link: string): Letter {
  return {
    subject: 'Confirm your e-mail address',
    paragraphs: [
      `To confirm this address for your account at the registry, open this link within three days:\n${link}`,
      'Then we can tell you of decisions and changes, and help you with a forgotten password.',
      'If you have no account there, ignore this mail. The address stays unconfirmed.',
    ],
  };
}

export function resetLetter(link: string): Letter {
  return {
    subject: 'Set a new password',
    paragraphs: [
      `To set a new password for your account at the registry, open this link. It works once, within a day.\n${link}`,
      'If you did not ask for it, ignore this mail. Your password stays as it is.',
    ],
  };
}

/** An address that was never confirmed may be a stranger's, so it does not learn the new one. */
export function addressChangedLetter(newAddress: string | undefined): Letter {
  return {
    subject: 'The e-mail address of your account was changed',
    paragraphs: [
      line`The account at the registry that had this address now has ${newAddress ?? 'another'}.`,
      'If the account is yours and you did not do this, someone has its password. Ask an operator to disable it at once.',
    ],
  };
}
