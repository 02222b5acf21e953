import fc from 'fast-check';
import { SecretBox, WrongSecretError } from './secret-box.js';

const box = new SecretBox('a'.repeat(32));

test('what is sealed opens again, and is never sealed alike twice', () => {
  const property = fc.property(fc.string({ unit: 'grapheme' }), (plain) => {
    expect(box.open(box.seal(plain))).toBe(plain);
    expect(box.seal(plain)).not.toBe(box.seal(plain));
  });
  fc.assert(property, { seed: 1 });
});

test('another secret opens nothing', () => {
  expect(() => new SecretBox('b'.repeat(32)).open(box.seal('key'))).toThrow(WrongSecretError);
});

test('a changed or shortened value does not open', () => {
  const sealed = box.seal('twenty letters long.');
  for (let at = 0; at < sealed.length; at++) {
    expect(box.tryOpen(sealed.slice(0, at))).toBeUndefined();
    expect(box.tryOpen(sealed.slice(0, at) + (sealed[at] === 'A' ? 'B' : 'A') + sealed.slice(at + 1))).toBeUndefined();
  }
});
