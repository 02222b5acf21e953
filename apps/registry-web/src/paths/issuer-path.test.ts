import fc from 'fast-check';
import { didInPath, issuerPath } from './issuer-path.js';

test('the DID in an issuer’s link comes back as it was', () => {
  const dids = fc.stringMatching(/^did:web:([a-z.:_-]|%3A|%25|%2F){1,40}$/);
  fc.assert(
    fc.property(dids, (did) => didInPath(issuerPath(did)) === did),
    { seed: 7 },
  );
});

test.each([
  ['/issuers/did:web:host%3A8443', 'did:web:host%3A8443'],
  ['/issuers/did:web:host%253A8443', 'did:web:host%3A8443'],
  ['/issuers/did%3Aweb%3Ahost%3A8443/', 'did:web:host:8443'],
  ['/issuers/%E0%A4%A', '%E0%A4%A'],
])('%s names %s', (path, did) => {
  expect(didInPath(path)).toBe(did);
});
