import fc from 'fast-check';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { readOrganizationRecord } from './ctdl-record.js';

const CTID = 'ce-0a1b2c3d-0000-4000-8000-0000000000aa';
const node = (more: object = {}) => ({
  '@type': 'ceterms:CredentialOrganization',
  'ceterms:ctid': CTID,
  'ceterms:name': 'Acme',
  ...more,
});
const read = (json: unknown) => readOrganizationRecord(Buffer.from(JSON.stringify(json)), CTID);
const mention = { '@id': '_:1', '@type': 'ceterms:CredentialOrganization', 'ceterms:name': 'Mentioned' };

test.each([
  ['a node', node()],
  ['a node with its CTID in capitals', node({ 'ceterms:ctid': CTID.toUpperCase() })],
  [
    'a quality assurance body with several types',
    node({ '@type': ['schema:Thing', 'ceterms:QACredentialOrganization'] }),
  ],
  ['a graph that mentions another organization first', { '@graph': [mention, node()] }],
  ['an envelope', { envelope_ceterms_ctid: CTID, decoded_resource: { '@graph': [node()] } }],
  ['an envelope around a bare node', { decoded_resource: node() }],
])('%s is read', (_shape, record) => {
  expect(read(record)).toMatchObject({ ctid: CTID, name: 'Acme', legalName: null, homepage: null, image: null });
});

test.each([
  [{ 'en-US': 'Acme' }],
  [{ 'ar-sa': 'أكمي', en: 'Acme' }],
  [{ 'en-GB': 'Acme Ltd', 'EN-us': 'Acme', en: 'Other' }],
  [{ fr: 'Acme', de: 'Akme' }],
  [{ en: ['', 'Acme', 'Other'] }],
  [['Acme']],
  [
    [
      { '@language': 'fr', '@value': 'Acmé' },
      { '@language': 'en', '@value': 'Acme' },
    ],
  ],
  [' \u202eAcme\0\n'],
])('the name %j is Acme', (name) => expect(read(node({ 'ceterms:name': name })).name).toBe('Acme'));

test.each([
  ['http://acme.example', 'http://acme.example'],
  [[{ '@id': 'https://acme.example/?a=1' }], 'https://acme.example/?a=1'],
  [{ '@id': 'https://acme.example/a b"' }, 'https://acme.example/a%20b%22'],
  [['javascript:alert(1)', 'https://acme.example'], 'https://acme.example'],
  ['javascript:alert(1)', null],
  ['data:text/html,x', null],
  ['https://bank.example@acme.example', null],
])('the address %j is %s', (given, url) => {
  expect(read(node({ 'ceterms:subjectWebpage': given, 'ceterms:image': given }))).toMatchObject({
    homepage: url,
    image: url,
  });
});

test.each(['ceterms:Course', 'ceterms:CredentialPerson', 'ceterms:Agent'])(
  'a %s is no organization, even beside one',
  (type) => {
    expect(() => read({ '@graph': [node({ '@type': type }), mention] })).toThrow(
      `names a ${type}, not an organization`,
    );
  },
);

test('a file saved as UTF-16 is read, and one in a code page is refused instead of misread', () => {
  const json = JSON.stringify(node({ 'ceterms:name': 'École' }));
  expect(readOrganizationRecord(Buffer.from(`\ufeff${json}`, 'utf16le'), CTID).name).toBe('École');
  expect(readOrganizationRecord(Buffer.from(json, 'utf16le').swap16(), CTID).name).toBe('École');
  expect(() => readOrganizationRecord(Buffer.from(json, 'latin1'), CTID)).toThrow('UTF-8');
});

test('any value in any member gives a storable record or a refusal', () => {
  const members = fc.constantFrom(
    '@type',
    '@graph',
    'decoded_resource',
    'ceterms:name',
    'ceterms:legalName',
    'ceterms:image',
  );
  const values = fc.oneof(fc.jsonValue({ stringUnit: 'binary' }), fc.webUrl(), fc.string({ unit: 'binary-ascii' }));
  const property = fc.property(fc.dictionary(members, values, { maxKeys: 2 }), (odd) => {
    let record;
    try {
      record = read(node(odd));
    } catch (error) {
      return void expect(error).toBeInstanceOf(RegistryError);
    }
    expect(record.name).toMatch(/^[^\p{Cc}\p{Cs}]+$/u);
    expect(record.image ?? 'https://').toMatch(/^https?:\/\//i);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
