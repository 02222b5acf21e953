import fc from 'fast-check';
import { CeError } from '../command/ce-error.js';
import { parseAddress } from './address.js';

test.each([' https://Registry.example/ ', 'https://registry.example:443/oidfed', 'https://registry.example/api/v1/'])(
  '%j names the origin',
  (text) => expect(parseAddress(text, '--url')).toBe('https://registry.example'),
);

test.each(['', 'localhost:3000', 'ftp://registry.example', 'https://me:secret@registry.example'])(
  '%j is refused',
  (text) => {
    expect(() => parseAddress(text, '--url')).toThrow("--url must be the registry's origin");
  },
);

test('any text gives an HTTP address or a typed error', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.webUrl()), (text) => {
      try {
        return /^https?:\/\//.test(parseAddress(text, '--url'));
      } catch (error) {
        return error instanceof CeError;
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
