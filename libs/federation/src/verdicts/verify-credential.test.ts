import iconv from 'iconv-lite';
import { DID } from '../../../../test/stand-ins/anchor.js';
import { collegeWith, newSigner, published } from '../../../../test/verifier/college.js';
import { bakePng, bakeSvg, presentationOf } from '../../../../test/verifier/credential-files.js';
import { asJwt, type Signer } from '../../../../test/verifier/signed-jwt.js';
import { asSdJwt, diploma, ISSUED, OPEN_BADGES, V1, withProof, type Suite } from '../../../../test/verifier/signing.js';

const KINDS = ['Ed25519', 'P-256', 'P-384', 'secp256k1', 'RSA'] as const;
const signers = Object.fromEntries(KINDS.map((kind) => [kind, newSigner(kind, kind)]));
const strangers = Object.fromEntries(KINDS.map((kind) => [kind, newSigner(kind, kind)]));
const signer = signers.Ed25519;
const { verify, outcomeOf, anchor } = collegeWith(Object.values(signers));
const plain = diploma(DID);
const { validFrom: _, ...undated } = plain;
const older = { ...undated, '@context': [V1, OPEN_BADGES], issuanceDate: ISSUED };
const HEADLINE = 'Example College issued “Diplôme d’ingénieur” to Zoë Learner on 2024-06-01.';
const seconds = (time: string) => Date.parse(time) / 1000;
const encode = (value: unknown) => Buffer.from(JSON.stringify(value)).toString('base64url');

function alter(file: string): string {
  const [, payload] = /(?:\.|"payload":")(eyJ[\w-]+)/.exec(file) ?? [];
  if (!payload) return file.replace('ingénieur', 'oculiste');
  return file.replace(payload, Buffer.from(alter(Buffer.from(payload, 'base64url').toString())).toString('base64url'));
}

const embedded =
  (suite: Suite, document: object = plain) =>
  async (by: Signer) =>
    JSON.stringify(await withProof(document, by, { suite }));
const inJson = (shape: (signature: object) => object) => async (by: Signer) => {
  const [header, payload, signature] = (await asJwt(plain, by)).split('.');
  return JSON.stringify({ payload, ...shape({ protected: header, signature }) });
};
const sdClaims = {
  vct: 'urn:example:diploma',
  iss: DID,
  iat: seconds(ISSUED),
  name: plain.name,
  given_name: 'Zoë',
  family_name: 'Learner',
};

describe.each<[string, string, (by: Signer) => Promise<string>]>([
  ['Ed25519Signature2018', 'Ed25519', embedded('Ed25519Signature2018', older)],
  ['Ed25519Signature2020', 'Ed25519', embedded('Ed25519Signature2020')],
  ['Ed25519Signature2020 on data model 1.1', 'Ed25519', embedded('Ed25519Signature2020', older)],
  ['eddsa-2022', 'Ed25519', embedded('eddsa-2022')],
  ['eddsa-rdfc-2022', 'Ed25519', embedded('eddsa-rdfc-2022')],
  ['eddsa-jcs-2022', 'Ed25519', embedded('eddsa-jcs-2022')],
  ...['P-256', 'P-384'].flatMap((kind) => [
    ['ecdsa-rdfc-2019', kind, embedded('ecdsa-rdfc-2019')],
    ['ecdsa-jcs-2019', kind, embedded('ecdsa-jcs-2019')],
  ]),
  ...KINDS.flatMap((kind) => [
    ['a JWT', kind, (by) => asJwt(plain, by)],
    ['an SD-JWT VC', kind, (by) => asSdJwt(sdClaims, by, { _sd: ['given_name', 'family_name'] })],
  ]),
  ['a JWT by PS256', 'RSA', (by) => asJwt(plain, by, { alg: 'PS256' })],
  [
    'a JWT of data model 1.1',
    'P-256',
    (by) => asJwt({ iss: DID, nbf: seconds(ISSUED), vc: { ...undated, issuer: undefined } }, by),
  ],
  ['a JWS in general JSON form', 'P-256', inJson((signature) => ({ signatures: [signature] }))],
  ['a JWS in flattened JSON form', 'Ed25519', inJson((signature) => signature)],
])('%s with %s', (_, kind, sign) => {
  test('is trusted when genuine, and says what it is', async () => {
    expect(await verify(await sign(signers[kind]))).toMatchObject({
      outcome: 'trusted',
      summary: HEADLINE,
      credentials: [{ proofKeys: [signers[kind].key.publicKeyJwk], remarks: [] }],
    });
  });

  test('is not when altered, signed by a stranger, or without a signature value', async () => {
    const genuine = await sign(signers[kind]);
    const bare = genuine.replace(/("(?:proofValue|jws|signature)":")[^"]+|(^[\w-]+\.[\w-]+\.)[\w-]+/, '$1$2');
    for (const file of [alter(genuine), await sign(strangers[kind]), bare]) {
      const result = await verify(file);
      expect(result.outcome).toBe('signature_invalid');
      expect(JSON.stringify(result)).not.toMatch(/Diplôme|Learner/);
    }
  });
});

const genuine = await withProof(plain, signer);
const json = JSON.stringify(genuine, null, 2);
const jwt = await asJwt(plain, signer);

test.each<[string, object | string]>([
  ['a PNG', bakePng(json)],
  ['an SVG', bakeSvg(`<openbadges:credential verify="${jwt}"/>`)],
  ['a presentation', presentationOf(genuine)],
  ['a Markdown code fence', `Here it is:\n\n\`\`\`json\n${json}\n\`\`\`\nThanks`],
  ['a code fence on one line', `\`\`\`${jwt}\`\`\``],
  ['Windows-1252', iconv.encode(json, 'windows-1252')],
  ['UTF-16', iconv.encode(json, 'utf-16')],
  [
    'JSON around its JWT, whose own text is not signed',
    { ...plain, name: 'Doctor', proof: { type: 'JwtProof2020', jwt } },
  ],
])('a genuine credential in %s is trusted', async (_, file) => {
  expect(await verify(file)).toMatchObject({ outcome: 'trusted', summary: HEADLINE });
});

test.each([
  ['another code page', (text: string) => iconv.encode(text, 'windows-1250')],
  ['UTF-8 that was read as a code page', (text: string) => iconv.decode(Buffer.from(text), 'windows-1252')],
])('a file saved in %s is said to be changed in saving', async (_, save) => {
  const { outcome, summary } = await verify(save(JSON.stringify(await withProof({ ...plain, name: 'Łódź' }, signer))));
  expect([outcome, summary]).toEqual(['signature_invalid', expect.stringMatching(/^(?!.*forged).*changed in saving/)]);
});

test.each<[string, () => object | string | Promise<object | string>, string]>([
  [
    'a made-up signature',
    () => ({ ...genuine, proof: { ...genuine.proof, proofValue: 'I-made-this-up' } }),
    'signature_invalid',
  ],
  ['no proof', () => plain, 'signature_invalid'],
  ['alg none', () => `${encode({ alg: 'none' })}.${encode(plain)}.`, 'signature_invalid'],
  [
    'an algorithm that is not the key’s',
    () => jwt.replace(/^[^.]+/, encode({ alg: 'HS256', kid: signer.id })),
    'signature_invalid',
  ],
  ['a signature made to log in', () => withProof(plain, signer, { purpose: 'authentication' }), 'signature_invalid'],
  [
    'some other JWT of the issuer as its proof',
    async () => ({ ...plain, proof: { jwt: await asJwt({ iss: DID }, signer) } }),
    'signature_invalid',
  ],
  [
    "a stranger's key in the header",
    () => asJwt(plain, strangers.RSA, { jwk: strangers.RSA.key.publicKeyJwk }),
    'key_not_trusted',
  ],
  ['a key that was never proven', () => withProof(plain, newSigner('other')), 'key_not_trusted'],
  [
    "another DID's proof",
    () => withProof(plain, newSigner('1', 'Ed25519', 'did:web:other.example')),
    'issuer_mismatch',
  ],
  ['an iss that is not its issuer', () => asJwt({ ...plain, iss: 'did:web:other.example' }, signer), 'issuer_mismatch'],
  [
    'an unknown suite',
    () => ({ ...genuine, proof: { ...genuine.proof, cryptosuite: 'ecdsa-sd-2023' } }),
    'signature_not_checked',
  ],
  ['a member that no context defines', () => ({ ...genuine, honours: 'summa cum laude' }), 'signature_not_checked'],
  ['a critical header', () => asJwt(plain, signer, { crit: ['b64'], b64: true }), 'signature_not_checked'],
  ['an end that has passed', () => withProof({ ...plain, validUntil: '2025-01-01T00:00:00Z' }, signer), 'expired'],
  [
    'an expirationDate that has passed',
    () => asJwt({ vc: { ...older, expirationDate: '2025-01-01' } }, signer),
    'expired',
  ],
  [
    'a proof that has expired',
    () => withProof(plain, signer, { proof: { expires: '2025-01-01T00:00:00Z' } }),
    'expired',
  ],
  [
    'an exp that has passed, in milliseconds',
    () => asJwt({ ...plain, exp: Date.parse('2025-01-01') }, signer),
    'expired',
  ],
  ['an end that cannot be read', () => asJwt({ ...plain, validUntil: '01/02/2999' }, signer), 'invalid_input'],
  ['a start in the future', () => withProof({ ...plain, validFrom: '2999-01-01T00:00:00Z' }, signer), 'not_yet_valid'],
  ['an nbf in the future', () => asJwt({ ...plain, nbf: seconds('2999-01-01') }, signer), 'not_yet_valid'],
])('a credential with %s is not trusted', async (_, file, outcome) => {
  expect(await outcomeOf(await file())).toBe(outcome);
});

test('its own dates are judged at the time asked for, and an end that is a date includes that day', async () => {
  const file = await asJwt({ ...plain, validUntil: '2025-01-01' }, signer);
  const outcomes = ['2024-05-31', '2025-01-01T23:59:59Z', '2025-01-02'].map((at) => outcomeOf(file, { at }));
  expect(await Promise.all(outcomes)).toEqual(['not_yet_valid', 'trusted', 'expired']);
});

test('a date of issue in milliseconds is read, and one that cannot be read does not block a date asked for', async () => {
  const inMilliseconds = await asJwt({ nbf: 1704208530, vc: { ...older, issuanceDate: 1704208530010 } }, signer);
  expect((await verify(inMilliseconds)).summary).toMatch(/ on 2024-01-02\.$/);
  const unreadable = await asJwt({ ...plain, validFrom: 'last spring' }, signer);
  expect([await outcomeOf(unreadable), await outcomeOf(unreadable, { at: '2024-06-01' })]).toEqual([
    'invalid_input',
    'trusted',
  ]);
});

test.each([
  ['its thumbprint', signer.key.thumbprint],
  ['its thumbprint as a URI', `urn:ietf:params:oauth:jwk-thumbprint:sha-256:${signer.key.thumbprint}`],
  ['the bare DID', DID],
  ['a relative id', '#Ed25519'],
  ["another key's id", signers.RSA.id],
  ['a web address', 'https://college.example/keys/1'],
  ['nothing', undefined],
])('a JWT that names its key by %s is trusted', async (_, kid) => {
  expect((await verify(await asJwt(plain, signer, { kid }))).credentials[0]).toMatchObject({
    outcome: 'trusted',
    credential: { verificationMethods: [signer.id] },
  });
});

test('the key that signed is judged, not the id that it shares with another', async () => {
  const [leaked, old] = [newSigner('Ed25519'), newSigner('old')];
  const retiredAt = new Date('2025-01-01');
  const retiredKeys = [
    { ...published(leaked), retiredAt, reason: 'compromised' },
    { ...published(old), retiredAt, reason: 'superseded' },
  ];
  const { outcomeOf } = collegeWith([signer], { retiredKeys });
  expect(await outcomeOf(genuine)).toBe('trusted');
  expect(await outcomeOf(await withProof(plain, leaked))).toBe('key_not_trusted');
  expect(await outcomeOf(await withProof(await withProof(plain, leaked), signer))).toBe('trusted');
  expect(await outcomeOf(await withProof(plain, old))).toBe('trusted');
  expect(await outcomeOf(await withProof(plain, old), { at: '2025-06-01' })).toBe('key_not_trusted');
  expect(await outcomeOf(await withProof(plain, old, { proof: { created: '2025-06-01T00:00:00Z' } }))).toBe(
    'key_not_trusted',
  );
  expect(await outcomeOf(await asJwt({ ...plain, iat: seconds('2025-06-01') }, old))).toBe('key_not_trusted');
});

test("in a proof set, only a proof by the issuer's key counts", async () => {
  const coSigned = await withProof(plain, newSigner('1', 'Ed25519', 'did:web:other.example'));
  expect(await outcomeOf(await withProof(coSigned, signer))).toBe('trusted');
  const worthless = { ...coSigned.proof, verificationMethod: signer.id };
  expect(await outcomeOf({ ...coSigned, proof: [coSigned.proof, worthless] })).toBe('signature_invalid');
});

test('a link of a proof chain holds only with the proof before it', async () => {
  const chain = async (first: Signer) =>
    withProof(await withProof(plain, first, { proof: { id: 'urn:example:first' } }), signer, {
      proof: { previousProof: 'urn:example:first' },
    });
  const notarized = await chain(newSigner('1', 'Ed25519', 'did:web:other.example'));
  expect(await outcomeOf(notarized)).toBe('trusted');
  expect(await outcomeOf({ ...notarized, proof: notarized.proof[1] })).toBe('signature_invalid');
  expect(await outcomeOf(await chain(strangers.Ed25519))).toBe('signature_invalid');
});

test("an SD-JWT's disclosures may be withheld, but not added, repeated, or stand for its end", async () => {
  const file = await asSdJwt(sdClaims, signer, { _sd: ['given_name', 'family_name'] });
  const [signed, given] = file.split('~');
  expect((await verify(`${signed}~${given}~${jwt}`)).credentials[0]).toMatchObject({
    outcome: 'trusted',
    credential: { learner: 'Zoë' },
  });
  expect(await outcomeOf(`${signed}~${encode(['salt', 'given_name', 'Eve'])}~`)).toBe('signature_invalid');
  expect(await outcomeOf(`${file}${given}~`)).toBe('signature_invalid');
  for (const disclosure of [
    ['salt', 'exp', 1e10],
    ['salt', 'name', 'Doctor'],
  ].map(encode)) {
    const digest = Buffer.from(await crypto.subtle.digest('SHA-256', Buffer.from(disclosure))).toString('base64url');
    expect(await outcomeOf(`${await asJwt({ ...sdClaims, _sd: [digest] }, signer)}~${disclosure}~`)).toBe(
      'signature_invalid',
    );
  }
});

test('a name that is not the registered one gets a remark with both', async () => {
  const remarksOn = async (name: string) =>
    (await verify(await withProof({ ...plain, issuer: { ...plain.issuer, name } }, signer))).credentials[0].remarks;
  expect(await remarksOn('Grand Famous University')).toEqual([
    expect.stringMatching(/Grand Famous University.*Example College/),
  ]);
  expect(await remarksOn('EXAMPLE COLLEGE.')).toEqual([]);
});

test('an unreadable credential hides no other in its file', async () => {
  expect(await verify(presentationOf('eyJ.cut', genuine, 7, alter(jwt)))).toMatchObject({
    outcome: 'signature_invalid',
    summary: expect.stringMatching(/^Credential 4 of 4: /),
    credentials: ['invalid_input', 'trusted', 'invalid_input', 'signature_invalid'].map((outcome) => ({ outcome })),
  });
});

test("only the issuer's DID is sent to the registry", async () => {
  anchor.requests.length = 0;
  await verify(genuine);
  expect(anchor.requests.map((url) => new URL(url).search)).toEqual([`?sub=${encodeURIComponent(DID)}`]);
});
