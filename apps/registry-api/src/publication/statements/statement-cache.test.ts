import fc from 'fast-check';
import { type Statement, StatementCache } from './statement-cache.js';

const MEGABYTE = 1024 * 1024;
const statement = (text: string, bytes: number, signedAt = 1): Statement => ({
  jwt: text.padEnd(bytes, '.'),
  signedAt,
  renewAt: signedAt + 1,
});

test('the cache gives the latest statement or none, and never outgrows its bytes', () => {
  const step = fc.record({
    action: fc.constantFrom('set', 'set', 'set', 'get', 'get', 'delete'),
    did: fc.nat(30).map(String),
    bytes: fc.oneof(fc.nat(2000), fc.nat(1_100_000)),
  });
  fc.assert(
    fc.property(fc.array(step, { minLength: 60, maxLength: 120 }), (steps) => {
      const cache = new StatementCache(() => 3);
      const latest = new Map<string, Statement>();
      for (const [number, { action, did, bytes }] of steps.entries()) {
        if (action === 'set') cache.set(did, latest.set(did, statement(`${number}`, bytes, number)).get(did)!);
        if (action === 'delete') cache.delete((latest.delete(did), did));
        const held = cache.get(did);
        if (action === 'set' && bytes < 1e6) expect(held).toBeDefined();
        if (held) expect(held.jwt === latest.get(did)?.jwt && held.signedAt === latest.get(did)?.signedAt).toBe(true);
        expect(cache.bytes).toBeLessThanOrEqual(3 * MEGABYTE);
      }
      for (const did of latest.keys()) cache.delete(did);
      expect([cache.bytes, cache.size]).toEqual([0, 0]);
    }),
    { seed: 6, numRuns: 12 },
  );
});

test('a statement in demand outlasts a flood of others', () => {
  const cache = new StatementCache(() => 16);
  cache.set('asked for', statement('asked for', 1500));
  cache.set('forgotten', statement('forgotten', 1500));
  for (let number = 0; number < 30_000; number += 1) {
    cache.set(`other ${number}`, statement('other', 1500));
    if (number % 100 === 0) expect(cache.get('asked for')?.jwt).toMatch(/^asked for\./);
  }
  expect(cache.get('forgotten')).toBeUndefined();
});

test('the oldest statement is told, and clearing leaves none', () => {
  const cache = new StatementCache(() => 1);
  cache.set('a', statement('a', 10, 20));
  cache.set('b', statement('b', 10, 10));
  expect(cache.oldestSignedAt()).toBe(10);
  cache.clear();
  expect([cache.get('a'), cache.bytes, cache.oldestSignedAt()]).toEqual([undefined, 0, Infinity]);
});

test('renewals evict nothing while the statements fit', () => {
  const cache = new StatementCache(() => 4);
  for (let number = 0; number < 2000; number += 1) cache.set(`${number}`, statement(`${number}`, 1500));
  for (let number = 0; number < 20_000; number += 1) cache.set(`${number % 100}`, statement('renewed', 1500));
  expect([cache.size, cache.get('1999')?.jwt.slice(0, 5)]).toEqual([2000, '1999.']);
});

test('the cache gives memory back when its bound falls', () => {
  let megabytes = 8;
  const cache = new StatementCache(() => megabytes);
  for (let number = 0; number < 5000; number += 1) {
    if (number === 4000) megabytes = 2;
    cache.set(`${number}`, statement(`${number}`, 1500));
  }
  expect(cache.bytes).toBeLessThanOrEqual(2 * MEGABYTE);
  expect(cache.get('4999')?.jwt).toMatch(/^4999\./);
});

test('a cache of the largest logos knows when it is full', () => {
  const cache = new StatementCache(() => 24);
  for (let number = 0; number < 300; number += 1) cache.set(`${number}`, statement('logo', 185_000));
  expect(cache.size).toBeGreaterThan(110);
  expect(cache.hasRoom).toBe(false);
});
