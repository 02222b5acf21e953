import { base58 } from '@scure/base';
import fc from 'fast-check';
import { hideKeys, hideLongArguments } from './hide-keys.js';

const keys = fc.uint8Array({ minLength: 32, maxLength: 32 }).chain((bytes) => {
  const seed = Buffer.from(bytes);
  return fc.constantFrom(
    `z${base58.encode(Buffer.concat([Buffer.of(0x80, 0x26), seed]))}`,
    seed.toString('hex'),
    seed.toString('base64'),
    seed.toString('base64url'),
    JSON.stringify({ kty: 'OKP', d: seed.toString('base64url') }),
    `-----BEGIN PRIVATE KEY-----\n${seed.toString('base64')}\n-----END PRIVATE KEY-----`,
  );
});

test.each([hideKeys, hideLongArguments])('%p hides a key in any spelling, alone or joined to a flag', (hide) => {
  fc.assert(
    fc.property(keys, fc.constantFrom('', '--key=', '-k'), (key, flag) => {
      expect(hide(`'${flag}${key}' and '${key}'`, [flag + key])).not.toContain(key.slice(20, 40));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  'did:key:z6MktTzkuRjhWrR4h7e59182U2knGXKYXkKStLsMvrDjA39j',
  'ce-0a1b2c3d-0000-4000-8000-000000000001',
  '/home/registrar/keys/issuer.key',
])('%s stays in a message', (arg) => {
  expect(hideKeys(`Cannot use ${arg}.`, [arg])).toBe(`Cannot use ${arg}.`);
});
