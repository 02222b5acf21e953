import fc from 'fast-check';
import { isAccessToken, profileOf } from './token-claims.js';

test.each([
  ['an RFC 9068 access token', 'application/at+JWT', {}, true],
  ["Keycloak's access token", 'JWT', { typ: 'Bearer', nonce: 'n' }, true],
  ["Keycloak's ID token", 'JWT', { typ: 'ID', scope: 'openid' }, false],
  ['an unmarked token with scopes', 'JWT', { scp: ['openid'] }, true],
  ['an unmarked ID token', undefined, { azp: 'portal' }, false],
  ['an ID token that lists scopes', 'JWT', { scope: 'openid', at_hash: 'h' }, false],
])('%s is told for what it is', (_what, headerType, claims, expected) => {
  expect(isAccessToken(headerType, claims)).toBe(expected);
});

test('a subject may have 255 characters, and no more', () => {
  expect(profileOf({ sub: 'x'.repeat(255), preferred_username: 'kim' })).toMatchObject({ name: 'kim' });
  expect(profileOf({ sub: 'x'.repeat(256) })).toBeUndefined();
});

test('whatever a provider claims, the profile is short text that PostgreSQL can store', () => {
  const claim = fc.oneof(
    fc.jsonValue(),
    fc.string({ unit: fc.constantFrom('\0', '\n', '\ud800', '😀', 'a'), size: 'large' }),
  );
  fc.assert(
    fc.property(fc.record({ name: claim, preferred_username: claim, email: claim }), (claims) => {
      const { name = '', email = '' } = profileOf({ sub: 'kim', ...claims })!;
      for (const text of [name, email]) expect(text).toMatch(/^[^\p{Cc}\p{Cs}]{0,254}$/u);
    }),
    { seed: 1 },
  );
});
