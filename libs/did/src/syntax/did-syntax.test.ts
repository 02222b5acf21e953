import fc from 'fast-check';
import { refusal, resultOrRefusal } from '../../../../test/support/did-errors.js';
import { DidError, didOf, didWebUrl, parseDid } from '../index.js';

test.each([
  ['college.example', 'https://college.example/.well-known/did.json'],
  ['college.example:units:Law', 'https://college.example/units/Law/did.json'],
  ['college.example%3A8443', 'https://college.example:8443/.well-known/did.json'],
  ['college.example%3a8443:law', 'https://college.example:8443/law/did.json'],
  ['college.example:8443', 'https://college.example/8443/did.json'],
  ['college.example:a%3Fb%23c', 'https://college.example/a%3Fb%23c/did.json'],
  ['college.example:%252E%252E', 'https://college.example/%252E%252E/did.json'],
  ['xn--bcher-kva.example:caf%C3%A9', 'https://xn--bcher-kva.example/caf%C3%A9/did.json'],
])('did:web:%s is served at %s', (id, url) => {
  expect(didWebUrl(`did:web:${id}`).href).toBe(url);
});

test.each([
  ['', /starts with "did:"/],
  ['DID:web:college.example', /lower case/],
  ['https://college.example', /web address/],
  ['did:web:', /colon/],
  ['did:web:college.example:', /colon/],
  ['did:web:college.example#key-1', /Leave out the "#"/],
  ['did:web:college.example/law', /colons/],
  ['did:web:college.example\n', /white space/],
  ['did:web:college.example\0', /ASCII/],
  ['did:web:bücher.example', /xn--/],
  ['did:web:college.example:%2', /two hexadecimal/],
  ['did:web:college.example:%FF', /UTF-8/],
  ...['192.0.2.7', '2130706433', '127.1', '0x7f000001', '0177.0.0.1.', '%5B%3A%3A1%5D'].map((host) => [
    `did:web:${host}`,
    /IP address/,
  ]),
  ...['a..example', 'college.example.', `${'a'.repeat(64)}.example`, 'user%40college.example', 'a%2Fb.example'].map(
    (host) => [`did:web:${host}`, /domain name/],
  ),
  ...['0', '65536', '80%3A81', 'x', ''].map((port) => [`did:web:college.example%3A${port}`, /port/]),
  ...['..', '.', '%2E%2E', ':a', 'a%2Fb', 'a%5Cb', 'a%00', '%20a'].map((part) => [
    `did:web:college.example:${part}`,
    /path part/,
  ]),
  ['did:key:u7QE', /base58/],
  ['did:key:z6Mk0', /base58/],
] as [string, RegExp][])('%j is refused with its cause', (text, cause) => {
  expect(resultOrRefusal(() => parseDid(text))).toEqual(refusal('invalid_did', cause));
});

test('another method is named as unsupported', () => {
  expect(resultOrRefusal(() => parseDid('did:ethr:0x1'))).toEqual(refusal('unsupported_method', /did:ethr/));
});

test('a DID may have 2,048 characters and no more', () => {
  const longest = 'did:web:college.example:'.padEnd(2048, 'a');
  expect(parseDid(longest)).toEqual({ did: longest, method: 'web' });
  expect(resultOrRefusal(() => parseDid(`${longest}a`))).toEqual(refusal('invalid_did', /2,048/));
});

test.each(['', '#key-1', '/law#a', '?versionId=1'])('the DID of a DID URL ends before %j', (rest) => {
  expect(didOf(`did:web:college.example%3A1${rest}`)).toBe('did:web:college.example%3A1');
});

test('any did:web is refused, or leads to a did.json on the very host that it names', () => {
  const piece = fc.constantFrom(
    'a',
    'B.c',
    'xn--',
    '.',
    ':',
    '%3A',
    '%2F',
    '%2e',
    '%40',
    '%',
    '1',
    '0x',
    '-',
    '%5C',
    'é',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const id = pieces.join('');
      const url = resultOrRefusal(() => didWebUrl(`did:web:${id}`));
      if (url instanceof DidError) return;
      expect(url.hostname).toBe(id.split(/:|%3A/)[0]!.toLowerCase());
      expect(url.pathname.split('/')).toHaveLength(Math.max(3, id.split(':').length + 1));
      expect(url.search + url.hash + url.username).toBe('');
    }),
    { seed: 1, numRuns: 3000 },
  );
});
