import ipaddr from 'ipaddr.js';

/** How many attempts of one kind are allowed in a quarter of an hour. */
export interface Allowance {
  key: string;
  limit: number;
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

/** One IPv6 subscriber has a whole /64 to choose addresses from. */
function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(':') : parsed.toString();
}
