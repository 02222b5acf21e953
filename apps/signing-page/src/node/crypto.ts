// The build gives this to libs/did as `node:crypto`: the few calls that it makes, answered by the noble libraries,
// which are synchronous as those calls are. The build fails when libs/did imports a name that is missing here.
import { ed25519 } from '@noble/curves/ed25519.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { curveNamed } from './curves.js';
import { decryptPkcs8 } from './encrypted-pkcs8.js';
import {
  ed25519Jwk,
  fromPkcs1,
  fromPkcs8,
  fromRsaPublicKey,
  fromSec1,
  RSA_MEMBERS,
  toRsaPublicKey,
} from './key-containers.js';

type JwkInput = { format: 'jwk'; key: JsonWebKey };
type DerInput<Type> = { format: 'der'; key: Uint8Array; type: Type; passphrase?: string };

const secretOf = ({ d = '' }: JsonWebKey): Buffer => Buffer.from(d, 'base64url');

class KeyObject {
  constructor(readonly jwk: JsonWebKey) {}

  export({ format }: { format: 'jwk' | 'der' }): JsonWebKey | Buffer {
    return format === 'jwk' ? { ...this.jwk } : toRsaPublicKey(this.jwk);
  }
}

export function createPrivateKey(input: JwkInput | DerInput<'pkcs8' | 'pkcs1' | 'sec1'>): KeyObject {
  if (input.format === 'jwk') return new KeyObject(completed(input.key));
  if (input.format !== 'der') throw new Error('The older encryption of PEM files is not supported.');
  const der = input.passphrase === undefined ? input.key : decryptPkcs8(input.key, input.passphrase);
  return new KeyObject({ pkcs8: fromPkcs8, pkcs1: fromPkcs1, sec1: fromSec1 }[input.type](der));
}

function completed(jwk: JsonWebKey): JsonWebKey {
  if (jwk.kty === 'OKP') return ed25519Jwk(secretOf(jwk));
  if (jwk.kty !== 'RSA') return jwk;
  if (RSA_MEMBERS.some((name) => typeof jwk[name] !== 'string')) throw new Error('The RSA key is not whole.');
  // WebCrypto takes neither padding, nor an `alg` or `use` that differs from what it is asked to do.
  const numbers = RSA_MEMBERS.map((name) => [name, Buffer.from(jwk[name]!, 'base64').toString('base64url')] as const);
  return { kty: 'RSA', ...Object.fromEntries(numbers) };
}

export function createPublicKey(input: KeyObject | JwkInput | DerInput<'spki' | 'pkcs1'>): KeyObject {
  if ('format' in input && input.format === 'der') return new KeyObject(fromRsaPublicKey(input.key, input.type));
  const { kty, crv, x, y, n, e } = input instanceof KeyObject ? input.jwk : input.key;
  return new KeyObject({ kty, crv, x, y, n, e });
}

export function createECDH(curve: string): { setPrivateKey(scalar: Uint8Array): void; getPublicKey(): Buffer } {
  let point: Uint8Array;
  return {
    setPrivateKey: (scalar) => void (point = curveNamed(curve).ecdsa.getPublicKey(scalar, false)),
    getPublicKey: () => Buffer.from(point),
  };
}

export const ECDH = {
  convertKey: (point: Uint8Array, curve: string): Buffer =>
    Buffer.from(curveNamed(curve).ecdsa.Point.fromBytes(point).toBytes(false)),
};

export function createHash(name: string): { update(text: string): { digest(encoding: BufferEncoding): string } } {
  if (name !== 'sha256') throw new Error(`${name} is not supported.`);
  return { update: (text) => ({ digest: (encoding) => Buffer.from(sha256(Buffer.from(text))).toString(encoding) }) };
}

export const randomBytes = (size: number): Buffer => Buffer.from(crypto.getRandomValues(new Uint8Array(size)));

/** Each curve has one hash, its library's default. RSA is WebCrypto's job: see keys/sign-challenge.ts. */
export function sign(_hash: string | null, data: Uint8Array, { key: { jwk } }: { key: KeyObject }): Buffer {
  const signer = jwk.kty === 'OKP' ? ed25519 : curveNamed(jwk.crv).ecdsa;
  return Buffer.from(signer.sign(data, secretOf(jwk)));
}

export const constants = {};
