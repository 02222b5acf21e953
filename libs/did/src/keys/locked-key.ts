import { DidError } from '../syntax/did-error.js';
import type { OpensshFile } from './files/openssh.js';

export type Lock =
  | { kind: 'pkcs12' | 'encrypted-pkcs8'; bytes: Uint8Array }
  | { kind: 'pem'; pem: string }
  | { kind: 'openssh'; file: OpensshFile };

/** The refusal of a key that takes a passphrase. It keeps what `openPrivateKeys` needs out of sight of a log. */
export class LockedKey extends DidError {
  readonly #lock: Lock;

  constructor(lock: Lock) {
    const what = lock.kind === 'pkcs12' ? 'in a PKCS#12 file (.p12, .pfx), and encrypted' : 'encrypted';
    super('invalid_key', `The private key is ${what}. Open it with its passphrase.`);
    this.#lock = lock;
  }

  get lock(): Lock {
    return this.#lock;
  }
}
