import ipaddr from 'ipaddr.js';

/** How many attempts of one kind are allowed. */
export interface Allowance {
  key: string;
  limit: number;
  /** 15, unless given. */
  minutes?: number;
}

/**
 * A browser that has signed in with this account's present password has an allowance of its own, so that strangers who use up the
 * account's cannot lock its owner out.
 */
export function passwordGuesses(email: string, address: string, knownBrowser?: string): Allowance[] {
  if (knownBrowser) return [{ key: `browser ${knownBrowser}`, limit: 10 }];
  return [
    { key: `network ${networkOf(address)}`, limit: 100 },
    { key: `network and account ${networkOf(address)} ${email}`, limit: 10 },
    { key: `account ${email}`, limit: 50 },
  ];
}

export function passwordChanges(personId: string): Allowance[] {
  return [{ key: `password change ${personId}`, limit: 10 }];
}

export function signUps(address: string): Allowance[] {
  return [{ key: `sign-up ${networkOf(address)}`, limit: 100 }];
}

/** Requests that store something for a stranger, or try a device's code. */
export function signInStarts(address: string): Allowance[] {
  return [{ key: `start ${networkOf(address)}`, limit: 1000 }];
}

export function resetRequests(address: string): Allowance[] {
  return [{ key: `reset ${networkOf(address)}`, limit: 20 }];
}

export function addressChanges(personId: string): Allowance[] {
  return [{ key: `address change ${personId}`, limit: 5, minutes: 60 }];
}

/** Each purpose has its own, so that nobody can stop a reset with invitations. `a+1@…` and `a+2@…` are one mailbox. */
export function mailsTo(email: string, purpose: 'confirmation' | 'reset' | 'change' | 'invitation'): Allowance[] {
  return [{ key: `mail ${purpose} ${email.toLowerCase().replace(/\+[^@]*/, '')}`, limit: 3, minutes: 60 }];
}

export function invitationMails(callerId: string): Allowance[] {
  return [{ key: `invitations ${callerId}`, limit: 50, minutes: 60 }];
}

/** What is over this limit waits for the next summary. */
export function summaryRounds(lane: string): Allowance[] {
  return [{ key: `summary ${lane}`, limit: 10 }];
}

/** One IPv6 subscriber has a whole /64 to choose addresses from. */
function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(':') : parsed.toString();
}
