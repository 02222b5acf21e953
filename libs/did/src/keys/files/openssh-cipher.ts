import { cbc, ctr, gcm } from '@noble/ciphers/aes.js';
import bcrypt from 'bcrypt-pbkdf';
import { DidError } from '../../syntax/did-error.js';
import type { OpensshFile } from './openssh.js';
import { damagedSshKey, SshReader } from './ssh-reader.js';

/** `ssh-keygen` takes 16 or 24, and guides suggest 100. A damaged number must not keep a command busy for days. */
const MAX_ROUNDS = 2000;

/** Decrypts the secret of an OpenSSH file. A wrong passphrase gives `undefined`, or bytes that fail their check. */
export function opensshDecrypter({ cipher, kdfOptions, secret, tag }: OpensshFile) {
  const [, bits, mode] = /^aes(128|192|256)-(ctr|cbc|gcm)(?:@openssh\.com)?$/.exec(cipher) ?? [];
  const options = new SshReader(kdfOptions);
  const [salt, rounds] = [options.bytes(), options.uint32()];
  if (salt.length === 0 || rounds === 0) throw damagedSshKey();
  if (!mode || rounds > MAX_ROUNDS) {
    throw new DidError(
      'invalid_key',
      'The OpenSSH key is encrypted with a cipher other than AES, or in over 2,000 rounds. Encrypt it again: ssh-keygen -p -a 24 -Z aes256-ctr -f KEY',
    );
  }
  const keyLength = Number(bits) / 8;

  return (passphrase: string): Uint8Array | undefined => {
    if (passphrase === '') return undefined;
    const password = new TextEncoder().encode(passphrase);
    const derived = new Uint8Array(keyLength + (mode === 'gcm' ? 12 : 16));
    bcrypt.pbkdf(password, password.length, salt, salt.length, derived, derived.length, rounds);
    const [key, iv] = [derived.slice(0, keyLength), derived.slice(keyLength)];
    const aes = mode === 'cbc' ? cbc(key, iv, { disablePadding: true }) : (mode === 'ctr' ? ctr : gcm)(key, iv);
    try {
      return aes.decrypt(Uint8Array.of(...secret, ...tag));
    } catch {
      return undefined;
    }
  };
}
