import { KeyRing, type RingKey } from './key-ring.js';

const day = (number: number) => new Date(Date.UTC(2030, 0, 1 + number));

function key(kid: string, signsFrom: number, expiresAt?: number, compromisedAt?: number): RingKey {
  return {
    generation: kid.charCodeAt(0),
    key: { kid, kty: 'EC', crv: 'P-256', x: '', y: '' },
    signer: { kid, sign: (data) => data },
    createdAt: day(signsFrom - 1),
    signsFrom: day(signsFrom),
    expiresAt: expiresAt === undefined ? null : day(expiresAt),
    succession: expiresAt === undefined ? null : `after ${kid}`,
    compromisedAt: compromisedAt === undefined ? null : day(compromisedAt),
  };
}

describe('two planned rotations that overlap', () => {
  const ring = new KeyRing([key('a', 0, 12), key('b', 10, 13), key('c', 11)]);

  test.each([
    [-5, 'abc', 'signing next next'],
    [9, 'abc', 'signing next next'],
    [10, 'bac', 'retiring signing next'],
    [11, 'cab', 'retiring retiring signing'],
    [12, 'cb', 'retired retiring signing'],
    [13, 'c', 'retired retired signing'],
  ])('on day %i publishes %s, the signing key first', (number, published, statuses) => {
    expect(
      ring
        .publishedAt(day(number))
        .map(({ kid }) => kid)
        .join(''),
    ).toBe(published);
    expect(ring.signerAt(day(number)).kid).toBe(published[0]);
    expect(ring.keys.map((entry) => ring.statusAt(entry, day(number))).join(' ')).toBe(statuses);
  });

  test('name the next moment at which anything changes', () => {
    expect([5, 10, 12, 13].map((number) => ring.nextChangeAfter(day(number)))).toEqual([
      +day(10),
      +day(11),
      +day(13),
      Infinity,
    ]);
  });
});

test('a compromised key never signs and vouches for nothing, even on a clock that is behind', () => {
  const ring = new KeyRing([key('a', 0, 5, 5), key('b', 5, 9), key('c', 8)]);
  expect(ring.signerAt(day(1)).kid).toBe('b');
  expect(ring.publishedAt(day(1)).map(({ kid }) => kid)).toEqual(['b', 'c']);
  expect(ring.successions).toEqual(['after b']);
  expect(ring.replaced.map(({ key }) => key.kid)).toEqual(['a', 'b']);
});

test('a ring without a sound key is refused', () => {
  expect(() => new KeyRing([])).toThrow("lost the anchor's signing key");
});
