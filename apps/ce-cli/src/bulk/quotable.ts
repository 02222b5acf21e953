import { parseCtid } from '@app/federation';

const BASE58 = '[1-9A-HJ-NP-Za-km-z]';
const PUBLIC_MULTIKEY = new RegExp(
  `(?<=[:#])z(?:6(?:Mk|LS)${BASE58}{44}|(?:Dna|Q3s)${BASE58}{45}|82L${BASE58}{67})(?=$|[:#])`,
  'g',
);
/** Shorter than every spelling of a private key, and longer than a UUID. */
const KEY_SIZED = /[\w+/=-]{40}/;
const DID_URL = /^did:[a-z\d]{1,20}:[\w.:%/-]{1,2048}(?:#[\w.:%-]{1,2048})?$/;
const ALGORITHM = /^(?:[A-Z]{2}\d{3}K?|EdDSA|(?:Ed|X)(?:25519|448)|P-?\d{3}|secp\d{3}[kr]1|RSA)$/i;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

const isPlainDidUrl = (text: string) => DID_URL.test(text) && !hasRoomForKey(text.replace(PUBLIC_MULTIKEY, ''));

const TESTS: Partial<Record<string, (text: string) => boolean>> = {
  CTID: (text) => parseCtid(text) !== undefined,
  DID: isPlainDidUrl,
  VerificationMethod: isPlainDidUrl,
  Algorithm: (text) => ALGORITHM.test(text),
  Challenge: (text) => UUID.test(text),
};

/** The cell if it has its column's form and so cannot be a private key that slipped there, else nothing. */
export function quotable(column: string, text = ''): string {
  return TESTS[column]?.(text) ? text : '';
}

export function hasRoomForKey(text: string): boolean {
  return KEY_SIZED.test(text);
}
