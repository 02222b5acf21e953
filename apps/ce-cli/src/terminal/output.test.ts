import fc from 'fast-check';
import { harmless } from './output.js';

test('escape sequences, line breaks and direction marks are shown, not obeyed', () => {
  expect(harmless('École\u001b[2J\n\u009b\u202e')).toBe('École\\u001b[2J\\u000a\\u009b\\u202e');
});

test('JSON that was made harmless has no control character, and parses to the same value', () => {
  const texts = fc.string({
    unit: fc.oneof(fc.string({ unit: 'binary', maxLength: 1 }), fc.constantFrom('\\', '\u0085', '\u202e')),
  });
  fc.assert(
    fc.property(texts, (text) => {
      const json = harmless(JSON.stringify(text));
      return !/\p{Cc}/u.test(json) && JSON.parse(json) === text;
    }),
    { seed: 1, numRuns: 500 },
  );
});
