import { loggedLookup, type LogOptions } from '../log/require-log.js';
import { snapshotLookup, type SnapshotOptions } from '../snapshot/snapshot-lookup.js';
import { invalidInput, runChecklist } from '../verifier/checklist.js';
import { LOOKUP_CHECKS, type IssuerLookup } from '../verifier/issuer-lookup.js';
import { registryLookup, type RegistryOptions } from '../verifier/registry-lookup.js';
import { readSubject } from '../verifier/subject.js';
import { readAt } from '../verifier/time.js';
import type { Verification } from '../verifier/verification.js';
import { checkAuthorized, checkHolder } from './check-holder.js';

/** Whom to believe: a registry, or a snapshot of one. */
export type TrustOptions = (RegistryOptions | SnapshotOptions) & LogOptions;

export interface DateOptions {
  /** When to judge the issuer at: a Date, 2026-05-31, or an RFC 3339 time. Statements must be current regardless. */
  at?: Date | string;
}

/** The handbook's verifier workflow in one call. It never throws for bad input, or for a broken or hostile registry. */
export function verifyIssuer(didOrCtid: string, options: TrustOptions & DateOptions): Promise<Verification> {
  return verifyIssuerWith((subjects) => openLookup(options, subjects), didOrCtid, options);
}

/** `subjects` lets a snapshot be read in bounded memory. Without it, all its issuers are kept. */
export function openLookup(options: TrustOptions, subjects?: readonly string[]): IssuerLookup {
  const logged = options.requireLog || options.witnesses?.length;
  if (!('snapshot' in options)) return logged ? loggedLookup(options) : registryLookup(options);
  if (!logged) return snapshotLookup(options, subjects);
  return () =>
    Promise.reject(invalidInput('The log is checked at the registry, so it cannot be required of a snapshot.'));
}

export type LookupFor = (subjects: readonly string[]) => IssuerLookup;

export function verifyIssuerWith(lookupFor: LookupFor, didOrCtid: string, options: DateOptions): Promise<Verification> {
  return runChecklist([...LOOKUP_CHECKS, 'window'], async (progress) => {
    const subject = readSubject(didOrCtid);
    const at = readAt(options.at);
    const known = await lookupFor([subject])(subject, progress, at);
    checkHolder(known, { at }, progress);
    progress.findings.window = checkAuthorized(known.record, at, at ? 'the date asked for' : 'today');
  });
}
