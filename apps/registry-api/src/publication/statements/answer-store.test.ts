import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, readlinkSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import type { FileOptions } from './answer-file.js';
import { AnswerStore, type Statement } from './answer-store.js';

let folder: string;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'iir-store-'))));
afterEach(() => rmSync(folder, { recursive: true }));

function setUp(options: Partial<FileOptions> = {}) {
  const faults: unknown[] = [];
  const store = new AnswerStore({ folder, maxBytes: 1e6, onFault: (error) => faults.push(error), ...options });
  return { store, faults };
}

function statement(name: string, bytes = 1500, signedAt = 1): Statement {
  const signature = createHash('sha256').update(name).digest('base64url');
  return { jwt: `${name}.`.padEnd(bytes - signature.length, 'x') + signature, signedAt, renewAt: signedAt + 1 };
}

test('a slot gives its latest answer or none, and the file stays within its bound', () => {
  const step = fc.record({
    action: fc.constantFrom('set', 'set', 'set', 'set', 'delete', 'delete', 'clear'),
    slot: fc.oneof(fc.nat(12), fc.constant(5000)),
    bytes: fc.oneof(fc.nat(300), fc.nat(300_000)),
  });
  fc.assert(
    fc.property(fc.array(step, { minLength: 60, maxLength: 120 }), (steps) => {
      const { store, faults } = setUp();
      const held = new Map<number, string>();
      for (const [number, { action, slot, bytes }] of steps.entries()) {
        held.delete(slot);
        if (action === 'set') {
          const [answer, refused] = [statement(`${number}`, bytes), store.failures.full];
          store.set(slot, answer);
          if (store.failures.full === refused) held.set(slot, answer.jwt);
        } else if (action === 'clear' && slot === 0) {
          store.clear();
          held.clear();
        } else store.delete(slot);
        for (const each of [slot, ...held.keys()]) expect(store.get(each) === held.get(each)).toBe(true);
        expect([store.size, store.bytes]).toEqual([held.size, [...held.values()].join('').length]);
        expect(store.diskBytes).toBeLessThanOrEqual(1e6);
      }
      expect(faults).toEqual([]);
    }),
    { seed: 6, numRuns: 12 },
  );
});

test('signing again, one by one or all anew, takes no more disk, and the file has no name', () => {
  const { store } = setUp();
  const fill = (name: string) => {
    for (let slot = 0; slot < 300; slot += 1) store.set(slot, statement(`${name} ${slot}`));
    return store.diskBytes;
  };
  const first = fill('first');
  expect(first).toBeLessThan(300 * 1500 * 1.07);
  expect(fill('renewed')).toBe(first);
  store.clear();
  expect([store.get(7), store.bytes, store.oldestSignedAt()]).toEqual([undefined, 0, Infinity]);
  expect([fill('anew'), store.get(7)]).toEqual([first, statement('anew 7').jwt]);
  expect(readdirSync(folder)).toEqual([]);
});

test('a full store keeps and renews what it has, and takes more once answers have expired', () => {
  const { store, faults } = setUp({ maxBytes: 100 * 1536 });
  for (let slot = 0; slot < 150; slot += 1) {
    expect(store.hasRoom).toBe(slot < 77);
    store.set(slot, statement(`${slot}`, 1500, 10));
  }
  expect([store.size, store.failures, store.get(100)]).toEqual([100, { full: 50, disk: 0 }, undefined]);
  store.set(3, statement('renewed', 1500, 20));
  expect(store.oldestSignedAt()).toBe(10);
  store.deleteSignedBefore(15);
  store.set(100, statement('late', 1500, 30));
  expect([store.size, store.oldestSignedAt(), store.hasRoom, faults]).toEqual([2, 20, true, []]);
  expect([store.get(3), store.get(100)]).toEqual([statement('renewed').jwt, statement('late').jwt]);
});

test('the file leaves at least its own size of the disk free', () => {
  const { store, faults } = setUp({ maxBytes: 1e9, freeBytes: (): number => 4e6 - store.diskBytes });
  for (let slot = 0; slot < 3000; slot += 1) store.set(slot, statement(`${slot}`));
  expect(store.diskBytes).toBeGreaterThan(1.6e6);
  expect(store.diskBytes).toBeLessThan(2.2e6);
  expect([store.hasRoom, faults.length]).toEqual([false, 1]);
});

test('a folder that cannot be written is reported once, and used as soon as it can be', () => {
  const { store, faults } = setUp({ folder: join(folder, 'later') });
  for (const slot of [0, 1]) store.set(slot, statement('early'));
  expect([store.get(0), store.hasRoom, store.failures.disk, faults.length]).toEqual([undefined, false, 2, 1]);
  mkdirSync(join(folder, 'later'));
  store.set(0, statement('late'));
  expect(store.get(0)).toBe(statement('late').jwt);
});

// Only /proc leads to a file that has no name.
(process.platform === 'linux' ? test : test.skip).each([
  ['cut short', (path: string) => truncateSync(path, 1000)],
  ['left with an earlier answer', (path: string) => writeFileSync(path, statement('earlier').jwt)],
])('an answer whose file was %s is dropped, not served', (_how, damage) => {
  const { store, faults } = setUp();
  store.set(0, statement('present'));
  const links = readdirSync('/proc/self/fd').map((descriptor) => `/proc/self/fd/${descriptor}`);
  damage(links.find((link) => leadsInto(folder, link))!);
  expect([store.get(0), store.size, faults.length]).toEqual([undefined, 0, 1]);
});

function leadsInto(place: string, link: string): boolean {
  try {
    return readlinkSync(link).startsWith(place);
  } catch {
    return false;
  }
}
