import { cbc } from '@noble/ciphers/aes.js';
import { sha1 } from '@noble/hashes/legacy.js';
import { pbkdf2 } from '@noble/hashes/pbkdf2.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import type { CHash } from '@noble/hashes/utils.js';
import { Sequence } from 'asn1js';
import { bytesOf, digitsOf, membersOf, oidOf, sequenceIn } from './der.js';

const PBES2 = '1.2.840.113549.1.5.13';
const PBKDF2 = '1.2.840.113549.1.5.12';
/** A damaged number must not freeze the page. */
const MAX_ROUNDS = 2_000_000;

const HASHES: Record<string, CHash> = {
  '1.2.840.113549.2.7': sha1,
  '1.2.840.113549.2.9': sha256,
  '1.2.840.113549.2.10': sha384,
  '1.2.840.113549.2.11': sha512,
};

const AES_CBC_KEY_BYTES: Record<string, number> = {
  '2.16.840.1.101.3.4.1.2': 16,
  '2.16.840.1.101.3.4.1.22': 24,
  '2.16.840.1.101.3.4.1.42': 32,
};

/** Opens PBES2 with PBKDF2 and AES (RFC 8018), which today's tools write. A key that is not encrypted stays as it is. */
export function decryptPkcs8(der: Uint8Array, passphrase: string): Uint8Array {
  const [algorithm, encrypted] = sequenceIn(der);
  if (!(algorithm instanceof Sequence)) return der;
  const [scheme, parameters] = membersOf(algorithm);
  const [[kdf, kdfParameters] = [], [cipher, iv] = []] = membersOf(parameters).map(membersOf);
  const [salt, count, ...optional] = membersOf(kdfParameters);
  const prf = optional.find((node) => node instanceof Sequence);
  const hash = prf ? HASHES[oidOf(membersOf(prf)[0])] : sha1;
  const dkLen = AES_CBC_KEY_BYTES[oidOf(cipher)];
  const c = parseInt(digitsOf(count).toString('hex'), 16);
  if (oidOf(scheme) !== PBES2 || oidOf(kdf) !== PBKDF2 || !hash || !dkLen || c > MAX_ROUNDS) {
    throw new Error('The encryption is not supported.');
  }
  return cbc(pbkdf2(hash, passphrase, bytesOf(salt), { c, dkLen }), bytesOf(iv)).decrypt(bytesOf(encrypted));
}
