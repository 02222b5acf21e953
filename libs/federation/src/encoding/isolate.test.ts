import fc from 'fast-check';
import { isolate, isolateWithin } from './isolate.js';

const shown = (text: string) => text.replaceAll('\u2068', '<').replaceAll('\u2069', '>');

test.each([
  ['École du Lac, S.A.', 'École du Lac, S.A.'],
  ['Eve\u202enimda', 'Evenimda'],
  ['جامعة النور (2)', '<جامعة النور (2)>'],
  ['\u2069\u2067מכללה', '<מכללה>'],
  ['نور\u2029نور', '<نور>\u2029<نور>'],
])('the name %j is isolated as %j', (name, expected) => expect(shown(isolate(name))).toBe(expected));

test.each([
  ['جامعة النور issued “تمريض” to ليلى on 2026-05-31.', '<جامعة النور> issued “<تمريض>” to <ليلى> on 2026-05-31.'],
  ['جامعة النور  شركة النور  2026', '<جامعة النور>  <شركة النور>  2026'],
  ['Rename "a\u202eb"?', 'Rename "ab"?'],
])('the sentence %j is isolated as %j', (text, expected) => expect(shown(isolateWithin(text))).toBe(expected));

test.each([isolate, isolateWithin])('%p leaves nothing open, loses no letter, and can be repeated', (protect) => {
  const texts = fc.string({ unit: fc.constantFrom(...'aZ1 .(\nنא\u200f\u202a\u202c\u202e\u2066\u2067\u2068\u2069') });
  const letters = (text: string) => text.replace(/[\u202a-\u202e\u2066-\u2069]/g, '');
  fc.assert(
    fc.property(texts, (text) => {
      const safe = protect(text);
      expect(shown(safe).replace(/<[^<>\n]+>/g, '')).toMatch(/^[aZ1 .(\n]*$/);
      expect(letters(safe)).toBe(letters(text));
      expect(protect(safe)).toBe(safe);
    }),
    { seed: 1, numRuns: 500 },
  );
});
