// Checked here and not only by the registry, so that a private key given by mistake is neither sent nor repeated.
import { DidError, didOf, looksLikePrivateKey, parseDid } from '@app/did';
import { isCalendarDate, parseCtid } from '@app/federation';
import { CeError } from './ce-error.js';

/** The id of a verification method stands for its DID. */
export function didOperand(text: string): string {
  const did = text.includes('#') && text.trim().startsWith('did:') ? didOf(text.trim()) : text.trim();
  if (did.startsWith('did:key:z3u2') || (!did.startsWith('did:') && looksLikePrivateKey(did))) {
    throw new CeError('usage', 'A private key was given in place of the DID. It was not sent anywhere.', 'invalid_did');
  }
  try {
    return parseDid(did).did;
  } catch (error) {
    throw error instanceof DidError ? new CeError('usage', error.message, error.code) : error;
  }
}

/** A CTID, or its address in the Credential Registry. */
export function ctidOperand(text: string): string {
  const ctid = parseCtid(text.trim().replace(/^https?:\/\/\S+\/(ce-[^/]+)\/?$/i, '$1'));
  if (ctid) return ctid;
  throw new CeError(
    'usage',
    'A CTID is "ce-" and 8-4-4-4-12 hexadecimal digits. Copy it from the Credential Registry.',
    'ctid_invalid',
  );
}

export function optionalCtid(text: string | undefined): string | undefined {
  return text === undefined ? undefined : ctidOperand(text);
}

export function dateOperand(text: string | undefined, flag: string): string | undefined {
  if (text === undefined || isCalendarDate(text.trim())) return text?.trim();
  throw new CeError('usage', `${flag} must be a date that exists, written as YYYY-MM-DD.`, 'invalid_date');
}

/** A path of the API, each value in it percent-encoded once. */
export function route(parts: TemplateStringsArray, ...values: string[]): string {
  if (values.some((value) => /^\.{0,2}$/.test(value) || (!value.startsWith('did:') && looksLikePrivateKey(value)))) {
    throw new CeError('usage', 'That is not an id. Copy one from the "list" command beside this one.');
  }
  return String.raw(parts, ...values.map(encodeURIComponent));
}
