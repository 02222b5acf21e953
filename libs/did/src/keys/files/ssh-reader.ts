import { DidError } from '../../syntax/did-error.js';

export const damagedSshKey = (): DidError =>
  new DidError('invalid_key', 'The OpenSSH key is damaged. Copy all of it again.');

/** Reads the data types of RFC 4251, section 5, one after another. */
export class SshReader {
  constructor(private unread: Uint8Array) {}

  take(length = this.unread.length): Uint8Array {
    if (length > this.unread.length) throw damagedSshKey();
    const bytes = this.unread.subarray(0, length);
    this.unread = this.unread.subarray(length);
    return bytes;
  }

  uint32(): number {
    return this.take(4).reduce((number, byte) => number * 256 + byte, 0);
  }

  bytes(): Uint8Array {
    return this.take(this.uint32());
  }

  text(): string {
    return new TextDecoder().decode(this.bytes());
  }

  mpint(): bigint {
    const bytes = this.bytes();
    // The largest RSA modulus that is accepted, and a sign byte.
    if (bytes.length > 2049) throw damagedSshKey();
    return bytes.reduce((number, byte) => (number << 8n) | BigInt(byte), 0n);
  }
}
