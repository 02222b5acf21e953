import { decodePart, readPastedJwt } from './jwt.js';

/** Forms that say of themselves that they are private. */
const MARKED = [
  /PRIVATE KEY-----|PuTTY-User-Key-File/,
  /["']d["']\s*:\s*["'][\w-]{20}/,
  /(private|secret)_?key\w{0,12}["']?\s*[:=]\s*["']?[\w+/-]{20}/i,
  // Multibase keys and seeds by their prefix, and PKCS#8 for Ed25519 without its PEM lines.
  /(?<![\w-])(z(1A|3u2|r(?:uz|v)|42t|3vL)[1-9A-HJ-NP-Za-km-z]{44}|MC4CAQAwBQYDK2Vw)/,
];

/** Public values that are as long and as random as a key. */
const PUBLIC = [
  /\bhttps?:\/\/\S+/gi,
  /\bdid:(?!key:)[a-z]+:\S+/gi,
  /\bdid:key:z\w{94}\S*/g,
  /\bz(6Mk|6LS|Dna|ru[p-u]|Q3s|82L|2J9|4MX|ggh|UC7)\w+/g,
];

const HEX = /[0-9a-f]{64}/i;
const BYTE_LIST = /\[(\s*\d{1,3}\s*,){31}/;
/** 32 bytes or more in base58, base64 or base64url. */
const ENCODED = /[\w+/-]{42,}/g;

/** Random text changes between capitals and the rest far more often than words and slugs do. */
const isRandom = (text: string): boolean => (text.match(/[A-Z]+/g)?.length ?? 0) >= 3 && /[a-z]/.test(text);

/** For fields whose own values are random, such as a thumbprint or a password. */
export function holdsMarkedPrivateKey(text: string): boolean {
  return MARKED.some((marker) => marker.test(text));
}

/** Also finds bare seeds, which only their length and randomness give away. It errs towards yes. */
export function looksLikePrivateKey(text: string): boolean {
  const pasted = readPastedJwt(text);
  if (pasted) return holdsMarkedPrivateKey(pasted.content);
  if (holdsMarkedPrivateKey(text)) return true;

  // A JWT that was cut short is a mistake of another kind.
  const [, header] = /^\s*(eyJ[\w-]+)(\.[\w-]*)?\s*$/.exec(text) ?? [];
  if (header) return holdsMarkedPrivateKey(decodePart(header));
  const rest = PUBLIC.reduce((left, pattern) => left.replace(pattern, ' '), text);
  return HEX.test(rest) || BYTE_LIST.test(rest) || (rest.match(ENCODED)?.some(isRandom) ?? false);
}
