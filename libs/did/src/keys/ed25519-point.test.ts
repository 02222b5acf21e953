import { ed25519, ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519.js';
import fc from 'fast-check';
import { hasSmallOrder, isOnCurve } from './ed25519-point.js';

test('the curve check agrees with @noble/curves', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 32, maxLength: 32 }), (bytes) => {
      fc.pre(!hasSmallOrder(Buffer.from(bytes)));
      expect(isOnCurve(Buffer.from(bytes))).toBe(ed25519.utils.isValidPublicKey(bytes, false));
    }),
    { seed: 1, numRuns: 500 },
  );
});

const NON_CANONICAL = [`ed${'ff'.repeat(30)}7f`, `ee${'ff'.repeat(30)}7f`];

test.each([...ED25519_TORSION_SUBGROUP, ...NON_CANONICAL])('%s has small order, with either sign bit', (hex) => {
  const point = Buffer.from(hex, 'hex');
  expect(hasSmallOrder(point)).toBe(true);
  point[31]! ^= 0x80;
  expect(hasSmallOrder(point)).toBe(true);
});
