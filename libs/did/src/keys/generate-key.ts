import { randomBytes } from 'node:crypto';
import { base58 } from '@scure/base';
import { didKeyOf } from './multikey.js';
import { ed25519PrivateKey, type PrivateKey } from './private-key.js';

/** A new Ed25519 key. `keyFile` is one line of Multikey text (z3u2…), which Credential Engine's signers read too. */
export function generateKey(): { privateKey: PrivateKey; keyFile: string; did: string } {
  const seed = randomBytes(32);
  const privateKey = ed25519PrivateKey(seed);
  const keyFile = `z${base58.encode(Buffer.concat([Buffer.of(0x80, 0x26), seed]))}\n`;
  return { privateKey, keyFile, did: didKeyOf(privateKey.publicKeyJwk) };
}
