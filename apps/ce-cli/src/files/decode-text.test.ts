import fc from 'fast-check';
import iconv from 'iconv-lite';
import { decodeText } from './decode-text.js';

const TEXT = 'CTID,LegalName\r\nce-0a1b2c3d-0000-4000-8000-000000000001,École supérieure d’Orléans\r\n';

test.each([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16be', true],
  ['utf-16le', false],
  ['utf-16be', false],
  ['utf-32le', true],
  ['windows-1252', false],
])('text in %s (byte-order mark: %s) reads as written', (encoding, addBOM) => {
  expect(decodeText(iconv.encode(TEXT, encoding, { addBOM }))).toBe(TEXT);
});

test('any bytes give text, with no byte-order mark', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => !decodeText(Buffer.from(bytes)).startsWith('\ufeff')),
    { seed: 1, numRuns: 500 },
  );
});
