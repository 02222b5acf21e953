import fc from 'fast-check';
import { parseCtid } from './ctid.js';

test('a CTID is read in any letter case and with space around it, and given in lower case', () => {
  fc.assert(
    fc.property(fc.uuid(), (uuid) => parseCtid(`\u00a0 CE-${uuid.toUpperCase()}\n`) === `ce-${uuid}`),
    { seed: 1 },
  );
});

test.each([
  '',
  '3f0b7c1e-52a4-4d69-9b1c-0e8a6d27f4b5',
  'ce-3f0b7c1e-52a4-4d69-9b1c-0e8a6d27f4b',
  'ce-3f0b7c1e-52a4-4d69-9b1c-0e8a6d27f4b5a',
  'ce-3f0b7c1e-52a4-4d69-9b1c-0e8a6d27f4bg',
  'ce-3f0b7c1e-52a4-4d69-9b1c-0e8a6d27f4b5\0',
])('%j is not a CTID', (text) => {
  expect(parseCtid(text)).toBeUndefined();
});
