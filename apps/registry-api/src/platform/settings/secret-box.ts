import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { CommandError } from '../operations/command-error.js';

const CIPHER = 'aes-256-gcm';
const VERSION = 'v1.';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export class WrongSecretError extends CommandError {
  constructor() {
    super(
      "IIR_SECRET is not the secret that this registry's keys were encrypted with. Give that one; nothing was changed.",
    );
  }
}

/** Encrypts what the database must not hold in the clear. A change of secret finds such columns by the name `sealed_*`. */
export class SecretBox {
  readonly #key: Buffer;

  constructor(secret: string) {
    this.#key = Buffer.from(hkdfSync('sha256', secret, '', 'issuer-identity-registry secret box', 32));
  }

  seal(plain: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.#key, nonce);
    const encrypted = Buffer.concat([cipher.update(plain, 'utf8'), cipher.final()]);
    return VERSION + Buffer.concat([nonce, cipher.getAuthTag(), encrypted]).toString('base64url');
  }

  open(sealed: string): string {
    const plain = this.tryOpen(sealed);
    if (plain === undefined) throw new WrongSecretError();
    return plain;
  }

  /** Gives nothing for a value that was changed, or sealed with another secret. */
  tryOpen(sealed: string): string | undefined {
    if (!sealed.startsWith(VERSION)) return undefined;
    const bytes = Buffer.from(sealed.slice(VERSION.length), 'base64url');
    try {
      const decipher = createDecipheriv(CIPHER, this.#key, bytes.subarray(0, NONCE_BYTES), {
        authTagLength: TAG_BYTES,
      });
      decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)), decipher.final()]).toString();
    } catch {
      return undefined;
    }
  }
}
