import { createPrivateKey, type KeyObject, type PrivateKeyInput } from 'node:crypto';
import { opensshDecrypter } from './files/openssh-cipher.js';
import { jwkOfOpensshSecret } from './files/openssh.js';
import { pkcs8KeysIn } from './files/pkcs12.js';
import type { Lock } from './locked-key.js';
import { keysFromJwk } from './private-key-jwk.js';
import { type PrivateKey, privateKeyOf } from './private-key.js';
import { invalidKey } from './public-key.js';

const CONVERSIONS = {
  pkcs12: 'openssl pkcs12 -legacy -in KEY.p12 -nocerts -nodes -out PLAIN.pem',
  other: 'openssl pkey -provider legacy -provider default -in KEY -out PLAIN.pem',
};

export async function unlock(lock: Lock, askPassphrase: () => string | Promise<string>): Promise<PrivateKey[]> {
  const open = openerOf(lock);
  // Exporting a .p12 with no password encrypts it with the empty one.
  const unprotected = open('');
  const keys = unprotected.length > 0 ? unprotected : open(await askPassphrase());
  if (keys.length > 0) return keys;
  const wrong = 'The passphrase does not open the private key. Check it, and try again.';
  if (lock.kind === 'openssh') throw invalidKey(wrong);
  const command = CONVERSIONS[lock.kind === 'pkcs12' ? 'pkcs12' : 'other'];
  throw invalidKey(`${wrong} If it is right, the file may use an old cipher such as RC2 or DES: ${command}`);
}

function openerOf(lock: Lock): (passphrase: string) => PrivateKey[] {
  if (lock.kind === 'openssh') {
    const decrypt = opensshDecrypter(lock.file);
    return (passphrase) => {
      const secret = decrypt(passphrase);
      const jwk = secret && jwkOfOpensshSecret(secret);
      return jwk ? keysFromJwk(jwk) : [];
    };
  }
  const inputs: PrivateKeyInput[] =
    lock.kind === 'pem'
      ? [{ key: lock.pem }]
      : (lock.kind === 'pkcs12' ? pkcs8KeysIn(lock.bytes) : [lock.bytes]).map((der) => ({
          key: Buffer.from(der),
          format: 'der',
          type: 'pkcs8',
        }));
  return (passphrase) => inputs.flatMap((input) => decrypted({ ...input, passphrase })).map(privateKeyOf);
}

function decrypted(input: PrivateKeyInput): KeyObject[] {
  try {
    return [createPrivateKey(input)];
  } catch {
    return [];
  }
}
