// The format of `ssh-keygen`, as in OpenSSH's PROTOCOL.key.
import { base64urlnopad, hex } from '@scure/base';
import { DidError } from '../../syntax/did-error.js';
import type { JsonObject } from '../../syntax/json.js';
import { damagedSshKey, SshReader } from './ssh-reader.js';

const MAGIC = 'openssh-key-v1\0';

export interface OpensshFile {
  /** `none` when the file has no passphrase. */
  cipher: string;
  kdfOptions: Uint8Array;
  secret: Uint8Array;
  /** What an authenticated cipher appends. */
  tag: Uint8Array;
}

export function readOpensshFile(bytes: Uint8Array): OpensshFile {
  const file = new SshReader(bytes);
  if (new TextDecoder().decode(file.take(MAGIC.length)) !== MAGIC) throw damagedSshKey();
  const [cipher, , kdfOptions] = [file.text(), file.text(), file.bytes()];
  if (file.uint32() !== 1) throw damagedSshKey();
  checkType(new SshReader(file.bytes()).text());
  return { cipher, kdfOptions, secret: file.bytes(), tag: file.take() };
}

/** The private JWK in a file's decrypted secret. `undefined` when its check numbers show a wrong passphrase. */
export function jwkOfOpensshSecret(secret: Uint8Array): JsonObject | undefined {
  const fields = new SshReader(secret);
  if (fields.uint32() !== fields.uint32()) return undefined;
  const type = fields.text();
  if (type === 'ssh-rsa') return rsaJwk(fields);
  if (type === 'ssh-ed25519') {
    const [x, d] = [fields.bytes(), fields.bytes()].map((bytes) => base64urlnopad.encode(bytes));
    return { kty: 'OKP', crv: 'Ed25519', x, d };
  }
  if (!type.startsWith('ecdsa-sha2-')) throw damagedSshKey();
  const [curve, , d] = [fields.text(), fields.bytes(), fields.mpint()];
  return { kty: 'EC', crv: curve.replace('nistp', 'P-'), d: encoded(d) };
}

function checkType(type: string): void {
  if (/^(ssh-ed25519|ssh-rsa|ecdsa-sha2-nistp\d{3})$/.test(type)) return;
  const cause = type.startsWith('sk-') ? 'stays in its security key, which cannot sign a JWT' : 'has no supported type';
  throw new DidError('invalid_key', `This OpenSSH key ${cause}. Make another: ssh-keygen -t ed25519 -f issuer.key`);
}

function rsaJwk(fields: SshReader): JsonObject {
  const next = () => fields.mpint();
  const [n, e, d, qi, p, q] = [next(), next(), next(), next(), next(), next()];
  if (p < 2n || q < 2n) throw damagedSshKey();
  const numbers = Object.entries({ n, e, d, p, q, qi, dp: d % (p - 1n), dq: d % (q - 1n) });
  return { kty: 'RSA', ...Object.fromEntries(numbers.map(([name, number]) => [name, encoded(number)])) };
}

function encoded(number: bigint): string {
  const digits = number.toString(16);
  return base64urlnopad.encode(hex.decode(digits.length % 2 === 0 ? digits : `0${digits}`));
}
