import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkIsNotInput, writeWhole } from './write-whole.js';

let folder: string;
let file: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'ce-write-'));
  file = join(folder, 'out');
  writeFileSync(file, 'earlier');
});
afterEach(() => rmSync(folder, { recursive: true }));

test('a write that fails half way leaves the earlier file, and no draft', async () => {
  function* failing() {
    yield 'half';
    throw new Error('stopped');
  }
  await expect(writeWhole(file, failing())).rejects.toThrow('stopped');
  expect(readFileSync(file, 'utf8')).toBe('earlier');
  expect(readdirSync(folder)).toEqual(['out']);
});

test('a file is replaced through its link, with the mode asked for', async () => {
  symlinkSync(file, join(folder, 'link'));
  await writeWhole(join(folder, 'link'), 'later', { mode: 0o600 });
  expect(readFileSync(file, 'utf8')).toBe('later');
  expect(statSync(file).mode & 0o777).toBe(0o600);
});

test('of ten writers that must not replace a file, one succeeds', async () => {
  const path = join(folder, 'key');
  const writes = await Promise.allSettled(
    [...'0123456789'].map((digit) => writeWhole(path, digit, { replace: false })),
  );
  const winners = writes.flatMap(({ status }, index) => (status === 'fulfilled' ? [String(index)] : []));
  expect(winners).toEqual([readFileSync(path, 'utf8')]);
  expect(readdirSync(folder).sort()).toEqual(['key', 'out']);
});

test('a missing folder is named as the cause', async () => {
  await expect(writeWhole(join(folder, 'no', 'file'), '')).rejects.toThrow('no such file or folder');
});

test('an output that is an input under another name is refused', async () => {
  symlinkSync(file, join(folder, 'link'));
  await expect(checkIsNotInput(join(folder, 'link'), [undefined, file])).rejects.toThrow('would replace the input');
  await expect(checkIsNotInput(join(folder, 'new'), [file, 'missing'])).resolves.toBeUndefined();
});
