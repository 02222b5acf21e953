import { hex } from '@scure/base';
import { DidError } from '../../syntax/did-error.js';

const SEQUENCE = '30(?:[0-7].|80|81..|82....|83......)';
const PKCS12 = new RegExp(`^${SEQUENCE}020103${SEQUENCE}06092a864886f70d0107`);
// Its first member names a scheme of PKCS#5 or PKCS#12.
const ENCRYPTED_PKCS8 = new RegExp(`^${SEQUENCE}${SEQUENCE}060[9a]2a864886f70d01(?:05|0c)`);
const JAVA_KEYSTORE = /^(?:feedfeed|cececece)0000000[12]/;

const FOREIGN_TEXTS: [RegExp, string][] = [
  [
    /^(?:ssh|ecdsa|sk)-[\w@.-]+ AAAA|^---- BEGIN SSH2 PUBLIC KEY/,
    'This is an SSH public key. Give the file without ".pub" in its name.',
  ],
  [
    /^\s*PuTTY-User-Key-File-/,
    'This is a PuTTY key. Convert it: puttygen KEY.ppk -O private-openssh-new -o issuer.key',
  ],
  [
    /BEGIN PGP PRIVATE KEY/,
    'This is a PGP key, which cannot be read. Give the key that signs your credentials, as PEM or as a JWK.',
  ],
];

/** The refusal of a file that is surely no seed and no settings, so that guessing is of no use. */
export class ForeignFile extends DidError {
  constructor(message: string) {
    super('invalid_key', message);
  }
}

/** What a binary file is, by its first bytes. */
export function binaryKind(bytes: Uint8Array): 'pkcs12' | 'encrypted-pkcs8' | 'java-keystore' | undefined {
  const start = hex.encode(bytes.subarray(0, 32));
  if (PKCS12.test(start)) return 'pkcs12';
  if (ENCRYPTED_PKCS8.test(start)) return 'encrypted-pkcs8';
  return JAVA_KEYSTORE.test(start) ? 'java-keystore' : undefined;
}

/** The name of a text format that is not read, and the way out. */
export function foreignFormat(text: string): string | undefined {
  return FOREIGN_TEXTS.find(([mark]) => mark.test(text))?.[1];
}
