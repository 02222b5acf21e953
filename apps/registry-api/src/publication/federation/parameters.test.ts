import fc from 'fast-check';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { acceptsGzip } from './content-coding.js';
import { readListFilters } from './list-filters.js';
import { optionalSubject, requiredSubject, wholeNumber } from './parameters.js';

const seeded = { seed: 6, numRuns: 1000 };

test.each([
  ['sub=did:web:host%3A8443', 'did:web:host%3A8443'],
  ['sub=did:web:host:8443', 'did:web:host:8443'],
  ['sub=did%3Aweb%3Ahost%253A8443', 'did:web:host%3A8443'],
  ['sub=did:web:host%253A8443', 'did:web:host%3A8443'],
  ['sub=did%3Aweb%3Ahost%3A8443', 'did:web:host:8443'],
  ['sub=did:web:host%23key-1', 'did:web:host'],
  ['sub=did:web:host%3A8443#key-1', 'did:web:host%3A8443'],
  ['sub=did%253Aweb%253Ahost', 'did%3Aweb%3Ahost'],
  ['iss=https%3A%2F%2Fr.example&sub=did:key:z6&nosub=1', 'did:key:z6'],
  ['sub=+CE-1', ' CE-1'],
])('%s asks for %s', (query, subject) => {
  expect(requiredSubject(query)).toBe(subject);
});

test.each(['', 'sub=', 'sub', 'iss=x', 'sub=a&sub=b', 'sub=%E0%A4', 'sub=%23key'])('"%s" is refused', (query) => {
  expect(() => requiredSubject(query)).toThrow(RegistryError);
});

test('sub may have 2,048 characters, and no more', () => {
  expect(requiredSubject(`sub=${'did:'.padEnd(2048, 'a')}%23key`)).toHaveLength(2048);
  expect(() => requiredSubject(`sub=${'did:'.padEnd(2049, 'a')}`)).toThrow('limit of 2,048');
});

test('a DID that was encoded once comes back as it was', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^did:web:([a-z0-9.:-]|%3A|%25|%23){1,30}$/), (did) => {
      expect(requiredSubject(`sub=${encodeURIComponent(did)}`)).toBe(did);
    }),
    seeded,
  );
});

test('any query gives a value or a typed refusal', () => {
  const name = fc.constantFrom('sub', 'ctid', 'limit', 'intermediate', 'trust_marked', 'entity_type');
  const pair = fc.tuple(name, fc.oneof(fc.string(), fc.string({ unit: 'binary' }))).map((parts) => parts.join('='));
  fc.assert(
    fc.property(fc.array(pair), (pairs) => {
      const query = pairs.join('&');
      const parameters = new URLSearchParams(query);
      for (const read of [
        () => optionalSubject(query),
        () => readListFilters(parameters, 'mark'),
        () => wholeNumber(parameters, 'limit', 1),
      ]) {
        try {
          read();
        } catch (error) {
          expect(error).toMatchObject({ code: 'invalid_request' });
        }
      }
    }),
    seeded,
  );
});

test.each([
  ['gzip, deflate, br', true],
  ['br, GZIP;q=0.5', true],
  ['*', true],
  ['gzip; q=0, *', false],
  ['identity', false],
  [undefined, false],
])('Accept-Encoding %s takes gzip: %s', (header, accepted) => {
  expect(acceptsGzip(header)).toBe(accepted);
});
