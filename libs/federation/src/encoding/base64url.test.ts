import fc from 'fast-check';
import { fromBase64url, toBase64url } from './base64url.js';

function withoutBuffer<Result>(action: () => Result): Result {
  const original = Object.getOwnPropertyDescriptor(globalThis, 'Buffer')!;
  Object.defineProperty(globalThis, 'Buffer', { value: undefined, configurable: true });
  try {
    return action();
  } finally {
    Object.defineProperty(globalThis, 'Buffer', original);
  }
}

function tryDecoding(text: string): number[] | 'refused' {
  try {
    return [...fromBase64url(text)];
  } catch {
    return 'refused';
  }
}

test('browsers encode as Node.js does', () => {
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), fc.string({ unit: 'grapheme' })), (data) => {
      expect(withoutBuffer(() => toBase64url(data))).toBe(toBase64url(data));
    }),
    { seed: 1 },
  );
});

test('browsers accept and refuse the same texts as Node.js', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[AQgw_+= -]{0,8}$/), (text) => {
      expect(withoutBuffer(() => tryDecoding(text))).toEqual(tryDecoding(text));
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect([tryDecoding('AQ'), tryDecoding('AR')]).toEqual([[1], 'refused']);
});
