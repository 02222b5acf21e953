import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { CommandError } from '../../platform/operations/command-error.js';
import { type Entry, FORMAT, type Header, readExport, writeExport } from './export-format.js';

const header: Header = {
  ...FORMAT,
  program: '1.0.0',
  createdAt: '2026-06-01T12:00:00.000Z',
  migrations: ['First1'],
  secretCheck: 'sealed',
};
const sample: Entry[] = [
  { table: 'issuers', columns: ['did', 'logo'] },
  ['did:web:é', null],
  { sequence: 's', value: '7' },
];

const write = (entries: Entry[]) => text(writeExport(header, Readable.from([entries])));

async function read(file: Uint8Array): Promise<Entry[]> {
  const found: Entry[] = [];
  for await (const entry of (await readExport(Readable.from([file]))).entries) found.push(entry);
  return found;
}

async function expectSampleOrRefusal(file: Uint8Array) {
  const result = await read(file).catch((error: unknown) => error);
  if (!(result instanceof CommandError)) expect(result).toEqual(sample);
}

test('any rows come back as they were written', async () => {
  const rows = fc.array(fc.array(fc.option(fc.string({ unit: 'binary' }))));
  const property = fc.asyncProperty(rows, async (entries) => {
    expect(await read(gzipSync(await write(entries)))).toEqual(entries);
  });
  await fc.assert(property, { seed: 1 });
});

test('a file that is cut anywhere is refused, before or after compression', async () => {
  const plain = Buffer.from(await write(sample));
  const packed = gzipSync(plain);
  for (let at = 0; at < plain.length; at++)
    await expect(read(gzipSync(plain.subarray(0, at)))).rejects.toThrow(CommandError);
  for (let at = 0; at < packed.length; at++) await expect(read(packed.subarray(0, at))).rejects.toThrow(CommandError);
});

test('a changed byte gives a refusal or the very same rows', async () => {
  const plain = Buffer.from(await write(sample));
  const change = (bytes: Uint8Array, at: number, to: number) => Uint8Array.from(bytes).with(at % bytes.length, to);
  const property = fc.asyncProperty(fc.nat(), fc.nat(255), async (at, to) => {
    await expectSampleOrRefusal(gzipSync(change(plain, at, to)));
    await expectSampleOrRefusal(change(gzipSync(plain), at, to));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('lines after the checksum are refused', async () => {
  await expect(read(gzipSync(`${await write(sample)}["more"]\n`))).rejects.toThrow('goes on after its checksum');
});

test('a line without end is refused before it fills the memory', async () => {
  await expect(read(gzipSync(`${JSON.stringify(header)}\n${'0'.repeat(40_000_000)}`))).rejects.toThrow('has no end');
});

test('a later version of the format is refused as newer, whatever else it holds', async () => {
  await expect(read(gzipSync(`${JSON.stringify({ ...FORMAT, version: 2 })}\n`))).rejects.toThrow('newer');
});
