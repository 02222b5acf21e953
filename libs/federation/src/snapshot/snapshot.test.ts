import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { jest } from '@jest/globals';
import fc from 'fast-check';
import { CTID, DID, StandInAnchor, issuerFacts, newAnchorKey, ENTITY_ID } from '../../../../test/stand-ins/anchor.js';
import { createVerifier, decodeJwt, verifyIssuer, verifySnapshot, signKeySuccession } from '../index.js';
import type { SnapshotBytes } from './snapshot-lines.js';

const DAY_MS = 86_400_000;
let anchor: StandInAnchor;
let plain: Buffer;
beforeEach(async () => {
  const other = issuerFacts({ did: 'did:web:other.example', ctid: CTID.replace('3f', '4f'), name: DID });
  anchor = new StandInAnchor([other, issuerFacts({ name: 'École 東京', logo: 'data:image/png;base64,AAAA' })]);
  plain = await anchor.snapshot();
});
afterEach(() => jest.restoreAllMocks());

const verify = (snapshot: SnapshotBytes, subject = DID, anchorKey = anchor.signer.kid) =>
  verifyIssuer(subject, { snapshot, anchorKey });
const linesOf = (bytes: Buffer) => bytes.toString().split(/(?<=\n)/);

test('a snapshot is a header, a line for each issuer without its uploaded logo, and a JWT over all before it', () => {
  const lines = linesOf(plain);
  const { claims } = decodeJwt(lines.pop()!.trim());
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { version: 1 },
    { sub: 'did:web:other.example' },
    { sub: DID },
  ]);
  expect(lines.join()).not.toContain('data:image');
  expect(claims).toMatchObject({ count: 2, sha256: createHash('sha256').update(lines.join('')).digest('hex') });
  expect(Number(claims.exp) - Number(claims.iat)).toBe(7 * 86_400);
});

test('it gives the same issuer however it is split into chunks, compressed or not', async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 400 }), fc.boolean(), fc.boolean(), async (size, zipped, web) => {
      const bytes = zipped ? gzipSync(plain) : plain;
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
        bytes.subarray(at * size, (at + 1) * size),
      );
      const stream = web ? (Readable.toWeb(Readable.from(chunks)) as ReadableStream) : Readable.from(chunks);
      expect(await verify(stream)).toMatchObject({ outcome: 'trusted', issuer: { did: DID, name: 'École 東京' } });
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('a DID that only begins like a listed one is not registered', async () => {
  expect((await verify(plain, DID.slice(0, -1))).outcome).toBe('not_registered');
});

test('a CTID stands for its last registered DID inside its window, else for its last', async () => {
  const registered = (name: string, year: number, validUntil?: string) =>
    issuerFacts({ did: `did:web:${name}.example`, registeredAt: new Date(`${year}-01-01`), validUntil });
  const ended = [registered('last', 2019, '2019-12-31'), registered('ended', 2018, '2018-12-31')];

  anchor.issuers = [registered('second', 2017), ...ended, registered('first', 2016)];
  expect((await verify(await anchor.snapshot(), CTID)).issuer?.did).toBe('did:web:second.example');
  anchor.issuers = ended;
  expect(await verify(await anchor.snapshot(), CTID)).toMatchObject({
    outcome: 'outside_window',
    issuer: { did: 'did:web:last.example' },
  });
});

test('a snapshot of an empty registry is whole', async () => {
  anchor.issuers = [];
  expect(await verifySnapshot(await anchor.snapshot())).toMatchObject({
    outcome: 'trusted',
    snapshot: { count: 0 },
    anchor: { key: anchor.signer.kid, pinned: false },
  });
});

test.each<[string, (lines: string[]) => string[]]>([
  ['a line taken out', (lines) => lines.toSpliced(2, 1)],
  ['a line added', (lines) => lines.toSpliced(1, 0, lines[1]!)],
  ['two lines swapped', ([header, a, b, seal]) => [header!, b!, a!, seal!]],
  ['a line after the signature', (lines) => [...lines, lines[1]!]],
  ['no signature', (lines) => lines.slice(0, -1)],
  ['only its signature', (lines) => lines.slice(-1)],
  ['a line of 5 MiB', (lines) => lines.toSpliced(1, 0, 'x'.repeat(5 * 1024 * 1024))],
  ['nothing in it', () => []],
])('a snapshot with %s is refused', async (_, change) => {
  const result = await verify(gzipSync(change(linesOf(plain)).join('')));
  expect([result.outcome, result.issuer]).toEqual(['not_authentic', undefined]);
});

test('a snapshot with any byte changed, or cut anywhere, is refused', async () => {
  const zipped = gzipSync(plain);
  await fc.assert(
    fc.asyncProperty(fc.nat(plain.length - 2), fc.integer({ min: 1, max: 255 }), async (at, flip) => {
      const changed = Uint8Array.from(plain, (byte, index) => (index === at ? byte ^ flip : byte));
      for (const bytes of [changed, plain.subarray(0, at), zipped.subarray(0, at % zipped.length)]) {
        expect((await verify(bytes)).outcome).toBe('not_authentic');
      }
    }),
    { seed: 1 },
  );
});

test('a newer format is refused with advice', async () => {
  const newer = Buffer.from(plain.toString().replace('"version":1', '"version":2'));
  expect((await verify(newer)).summary).toContain('Update the verifier');
});

test('a snapshot is good for seven days, also to a verifier that holds it in memory', async () => {
  const verifier = createVerifier({ snapshot: Readable.from([plain]), anchorKey: anchor.signer.kid });
  const made = Date.now();
  const clock = jest.spyOn(Date, 'now').mockReturnValue(made + 7 * DAY_MS - 60_000);
  expect((await verifier.verifyIssuer(DID)).outcome).toBe('trusted');
  expect((await verifier.verifyIssuer('did:web:other.example')).outcome).toBe('trusted');
  clock.mockReturnValue(made + 7 * DAY_MS);
  expect(await verifier.verifyIssuer(DID)).toMatchObject({
    outcome: 'not_authentic',
    summary: expect.stringContaining('expired'),
  });
});

test('a snapshot needs the pinned key or a successor, and follows the chain with no network', async () => {
  const pin = anchor.signer.kid;
  await anchor.rotate();
  await anchor.rotate();
  const snapshot = await anchor.snapshot();
  expect((await verify(snapshot, DID, pin)).outcome).toBe('trusted');
  expect((await verify(snapshot, DID, newAnchorKey().kid)).outcome).toBe('not_authentic');
  expect((await verifyIssuer(DID, { snapshot } as never)).outcome).toBe('invalid_input');
});

test('a pin of the next key holds for the life of a snapshot made during the rollover, and for none made after it', async () => {
  const [next, made] = [newAnchorKey(), Date.now()];
  const rollover = { signer: next, until: new Date(made + 2 * DAY_MS) };
  const { key } = anchor.signer;
  const succession = await signKeySuccession(
    { entityId: ENTITY_ID, key, successor: next.key, rollover },
    anchor.signer,
    new Date(),
  );
  anchor.history.push({ key, createdAt: new Date(), expiresAt: rollover.until, succession });
  const snapshot = await anchor.snapshot();
  jest.spyOn(Date, 'now').mockReturnValue(made + 7 * DAY_MS - 60_000);
  expect((await verify(snapshot, DID, next.kid)).outcome).toBe('trusted');
  expect((await verify(await anchor.snapshot(), DID, next.kid)).outcome).toBe('not_authentic');
});

test('an issuer whose line no reader could take is left out, and spoils nothing for the others', async () => {
  anchor.issuers[0].homepage = `https://other.example/${'x'.repeat(4 * 2 ** 20)}`;
  const snapshot = await anchor.snapshot();
  expect([(await verify(snapshot)).outcome, (await verify(snapshot, 'did:web:other.example')).outcome]).toEqual([
    'trusted',
    'not_registered',
  ]);
});
