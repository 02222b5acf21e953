import { jwtVerify } from 'jose';
import { CTID, DID, ENTITY_ID, StandInAnchor, issuerFacts, issuerKey } from '../../../../test/stand-ins/anchor.js';
import { issuerStatementClaims, type IssuerFacts } from './issuer-statement.js';

const claimsOf = (changes: Partial<IssuerFacts>) =>
  JSON.parse(JSON.stringify(issuerStatementClaims(ENTITY_ID, issuerFacts(changes), new Date(1_800_000_000_900))));

test('a statement has each claim under the name that wallets read', () => {
  const record = `https://records.example/resources/${CTID}`;
  const claims = claimsOf({
    legalName: 'Example College, Inc.',
    homepage: 'https://college.example',
    image: 'https://college.example/logo.png',
    logo: 'data:image/png;base64,AAAA',
    validFrom: '2026-05-31',
    validUntil: '2030-05-31',
    retiredKeys: [{ ...issuerKey('old'), retiredAt: new Date('2026-07-01T00:00:00.250Z'), reason: 'superseded' }],
  });

  expect(claims).toEqual({
    iss: ENTITY_ID,
    sub: DID,
    iat: 1_800_000_000,
    exp: 1_800_086_400,
    source_endpoint: `${ENTITY_ID}/federation_fetch`,
    jwks: { keys: [{ kid: `${DID}#key-1`, kty: 'OKP', crv: 'Ed25519', x: 'key-1' }] },
    metadata: {
      federation_entity: {
        organization_name: 'Example College',
        organization_uri: 'https://college.example',
        homepage_uri: 'https://college.example',
        logo_uri: 'data:image/png;base64,AAAA',
      },
      institution_additional_information: { legal_name: 'Example College, Inc.' },
      credential_registry_entity: { ctid: CTID, ce_url: record, url: record },
      issuer_identity: {
        did: DID,
        verification_methods: [`${DID}#key-1`],
        valid_from: '2026-05-31',
        valid_until: '2030-05-31',
        logo_url: 'https://college.example/logo.png',
        registered_at: '2020-01-02T03:04:05Z',
        retired_keys: [
          {
            jwk: { kid: `${DID}#old`, kty: 'OKP', crv: 'Ed25519', x: 'old' },
            retired_at: '2026-07-01T00:00:00.250Z',
            reason: 'superseded',
          },
        ],
      },
    },
  });
});

test('a claim without a value is left out, never null or empty', () => {
  const claims = claimsOf({ legalName: null, homepage: '', image: null, logo: null, validFrom: null, retiredKeys: [] });
  expect(JSON.stringify(claims)).not.toMatch(/null|""|\[\]|\{\}/);
});

test('a homepage or image that is not a web address is not published', () => {
  const { metadata } = claimsOf({ homepage: 'javascript:alert(1)', image: 'https://' });
  expect(metadata.federation_entity).toEqual({ organization_name: 'Example College' });
});

test('another JWT library verifies a statement, with its text intact', async () => {
  const anchor = new StandInAnchor([issuerFacts({ name: 'Université 東京 🎓' })]);
  const { payload, protectedHeader } = await jwtVerify(await anchor.statement(), anchor.signer.key);
  expect(protectedHeader).toEqual({ alg: 'ES256', typ: 'entity-statement+jwt', kid: anchor.signer.kid });
  expect(payload.metadata).toMatchObject({ federation_entity: { organization_name: 'Université 東京 🎓' } });
});
