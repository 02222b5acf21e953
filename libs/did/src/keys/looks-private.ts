import { fromBase58, fromBase64, fromHex } from './encodings.js';

const MARKED_AS_PRIVATE = /PRIVATE KEY|PuTTY-User-Key-File|(private|secret)_?key\w{0,20}\\?"+\s*:|"d\\?"+\s*:/i;
const KEY_LENGTHS = [32, 48, 64];
// The start of PKCS#8, PKCS#1 and SEC 1: a sequence whose first member is the version 0 or 1.
const PRIVATE_DER = /^30([0-7].|81..|82....)02010[01]/;
const PRIVATE_MULTIKEY = /^(8[0-7]26|0020)/;

/**
 * Whether text should be kept out of messages and off the network. It errs towards yes: any bare 32 bytes
 * could be a key. DIDs, CTIDs, UUIDs, JWTs and public multikeys are not.
 */
export function looksLikePrivateKey(text: string): boolean {
  if (MARKED_AS_PRIVATE.test(text)) return true;
  return text
    .split(/=(?=[\w+/-])|[\s,;"'`‘’“”\p{Cf}]+|\\[rn]/u)
    .some((word) => word.length >= 40 && word.length <= 20_000 && isKeyShaped(word));
}

function isKeyShaped(word: string): boolean {
  const multibase = word.startsWith('z') ? fromBase58(word.slice(1)) : undefined;
  if (multibase && /^z(6Mk|6LS|Dna|Q3s|82L)/.test(word) && word.length >= 48 && word.length <= 71) return false;
  return [multibase, fromHex(word), fromBase58(word), fromBase64(word)].some((bytes) => {
    if (!bytes) return false;
    const start = bytes.toString('hex', 0, 8);
    const isBare = KEY_LENGTHS.includes(bytes[0] === 0 && bytes.length === 33 ? 32 : bytes.length);
    return isBare || PRIVATE_DER.test(start) || PRIVATE_MULTIKEY.test(start);
  });
}
