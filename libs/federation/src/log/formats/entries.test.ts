import { bundleOf, entriesOf, EntryReader, type LogEntry, writeEntry } from './entries.js';

const entryOf = (name: string) =>
  ({
    type: 'issuer',
    at: '2026-01-01T00:00:00.000Z',
    sub: 'did:web:college.example',
    change: 'issuer.updated',
    record_sha256: 'ab',
    record: { holders: [{ name }] },
  }) as LogEntry;
const bytesOf = (lines: string[]) => lines.map((line) => Buffer.from(line));
function readAll(lines: string[]) {
  const reader = new EntryReader();
  return bytesOf(lines).flatMap((line) => reader.read(line) ?? []);
}

test.each([
  ['short', 'College', 1],
  ['just short enough', 'x'.repeat(65_535 - writeEntry(entryOf(''))[0].length), 1],
  ['a byte too long', 'x'.repeat(65_536 - writeEntry(entryOf(''))[0].length), 3],
  ['too long in bytes only', '大'.repeat(22_000), 3],
  ['full of line ends and half characters', '\n\ud800'.repeat(60_000), 12],
])('an entry that is %s is read back whole, from lines that fit a bundle', (_, name, count) => {
  const lines = writeEntry(entryOf(name));
  expect(lines.join('\n').split('\n')).toHaveLength(count);
  expect(entriesOf(bundleOf(bytesOf(lines)))?.map((line) => Buffer.from(line).toString())).toEqual(lines);
  expect(readAll(lines)).toEqual([entryOf(name)]);
});

test('parts cannot show an auditor another digest than a verifier saw, or be left out', () => {
  const lines = writeEntry(entryOf('x'.repeat(70_000)));
  expect(readAll(lines.with(-1, lines.at(-1)!.replace('"ab"', '"cd"')))[0].record_sha256).toBe('cd');
  expect(() => readAll(lines.slice(1))).toThrow('does not fit');
  expect(() => readAll([lines[0], ...writeEntry(entryOf('College'))])).toThrow('does not fit');
});

test('a bundle that is cut short gives no entries', () => {
  expect(entriesOf(bundleOf(bytesOf(['one', 'two'])).subarray(0, -1))).toBeUndefined();
});
