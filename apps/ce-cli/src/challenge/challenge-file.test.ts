import fc from 'fast-check';
import { CeError } from '../command/ce-error.js';
import { extraMembersOf, parseChallengeFile } from './challenge-file.js';

const challenge = {
  challenge: '5f0c1f0e-6a55-4d0b-9d52-3c1f6f1a7b10',
  did: 'did:web:college.example#key-1',
  aud: 'https://registry.example',
  iat: 1797811200,
  exp: 1797897600,
  ctid: 'ce-0a1b2c3d-0000-4000-8000-000000000001',
};
const pretty = JSON.stringify(challenge, null, 2);

test.each([
  ['with Windows line ends', pretty.replaceAll('\n', '\r\n')],
  ['inside a Markdown fence', `\`\`\`json\n${pretty}\n\`\`\`\n`],
  ['under a comment', `// For {Example College}\n${pretty}`],
  ['with a trailing comma', pretty.replace(/\n}/, ',\n}')],
  ['with curly quotes', pretty.replace(/"([^"]*)"/g, '“$1”')],
  ['indented with non-breaking spaces', pretty.replaceAll('  ', '\u00a0\u00a0')],
  ['with its times as text', JSON.stringify({ ...challenge, iat: '1797811200', exp: '1797897600' })],
  ["inside the API's answer", JSON.stringify({ challenges: [challenge] })],
  ['in a list of one', JSON.stringify([challenge])],
])('a challenge %s reads as the clean one', (_, text) => {
  expect(JSON.stringify(parseChallengeFile(text))).toBe(JSON.stringify(challenge));
});

test('members keep their order, and extra ones are kept and named', () => {
  const { ctid, ...official } = challenge;
  const text = JSON.stringify({ remark: 'é', ...official });
  expect(JSON.stringify(parseChallengeFile(text))).toBe(text);
  expect(extraMembersOf(parseChallengeFile(text))).toEqual(['remark']);
});

test.each([
  ['', 'is empty'],
  ['<!doctype html>', 'is not JSON'],
  ['null', 'is not a JSON object'],
  [JSON.stringify({ ...challenge, aud: undefined, exp: null }), 'has no aud, exp'],
  [JSON.stringify({ ...challenge, iat: 'soon' }), 'must have a number as its iat'],
  [JSON.stringify({ ...challenge, exp: 1e30 }), 'is no time'],
  [JSON.stringify({ ...challenge, did: 'did:web:college.example' }), 'as DID#fragment'],
  [JSON.stringify({ challenges: [challenge, challenge] }), 'holds 2 challenges'],
  [JSON.stringify({ ...challenge, vc: {} }), 'a credential in your name'],
])('the file %j is refused with its cause', (text, cause) => {
  expect(() => parseChallengeFile(text)).toThrow(cause);
});

test('any text gives a whole challenge or a typed error', () => {
  const changed = fc
    .tuple(fc.constantFrom(...Object.keys(challenge)), fc.jsonValue())
    .map(([name, value]) => JSON.stringify({ ...challenge, [name]: value }));
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'binary' }), fc.json(), changed), (text) => {
      try {
        const { did, exp } = parseChallengeFile(text);
        return did.includes('#') && Number.isFinite(exp);
      } catch (error) {
        return error instanceof CeError && error.code === 'invalid_challenge';
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
