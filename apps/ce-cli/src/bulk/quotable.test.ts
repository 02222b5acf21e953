import { generateKey } from '@app/did';
import { base58 } from '@scure/base';
import fc from 'fast-check';
import { quotable } from './quotable.js';

const COLUMNS = ['CTID', 'DID', 'VerificationMethod', 'Algorithm', 'Challenge', 'PrivateKey', 'LegalName'];

test("a cell that has its column's form may be quoted", () => {
  const { did } = generateKey();
  const cells = [
    ['CTID', 'CE-0A1B2C3D-0000-4000-8000-000000000001'],
    ['DID', did],
    ['DID', 'did:web:college.example%3A8443:units:0a1b2c3d-0000-4000-8000-000000000001'],
    ['VerificationMethod', `${did}#${did.slice('did:key:'.length)}`],
    ['Algorithm', 'secp256k1'],
  ];
  for (const [column, text] of cells) expect(quotable(column, text)).toBe(text);
});

test('no cell with a private key in it may be quoted, whatever stands around the key', () => {
  const { did } = generateKey();
  const spellings = fc.uint8Array({ minLength: 32, maxLength: 32 }).chain((bytes) => {
    const seed = Buffer.from(bytes.with(0, bytes[0] | 1));
    const multibase = ['', '0020', '8026'].map(
      (prefix) => `z${base58.encode(Buffer.concat([Buffer.from(prefix, 'hex'), seed]))}`,
    );
    return fc.constantFrom(
      ...multibase,
      base58.encode(seed),
      seed.toString('hex'),
      seed.toString('base64'),
      seed.toString('base64url'),
    );
  });
  const before = fc.constantFrom(
    '',
    'ce-',
    'did:key:',
    did,
    `${did}#`,
    `${did}:`,
    'did:web:college.example',
    'did:web:college.example#',
  );
  fc.assert(
    fc.property(fc.constantFrom(...COLUMNS), before, spellings, (column, start, key) => {
      expect(quotable(column, start + key)).toBe('');
    }),
    { seed: 6, numRuns: 3000 },
  );
});
