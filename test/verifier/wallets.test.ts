import { createPublicKey, verify } from 'node:crypto';
import { RegistryClient } from '@digitalcredentials/issuer-registry-client';
import { fetchEntityConfiguration, fetchEntityStatement, type VerifyCallback } from '@openid-federation/core';
import { startDidHost, type DidHost } from '../stand-ins/did-host.js';
import { issuerPath, succeeded } from '../support/api.js';
import { documentWith, newKey, startWorld, type World } from '../support/issuers.js';
import { bakePng } from './credential-files.js';

const logo = `data:image/png;base64,${bakePng('A logo', 'tEXt', 'Comment').toString('base64')}`;
let world: World;
let host: DidHost;
let ctid: string;
const dids = { key: '', web: '' };

beforeAll(async () => {
  [world, host] = await Promise.all([startWorld(), startDidHost()]);
  const record = { 'ceterms:subjectWebpage': 'https://riverside.example/' };
  ctid = await world.addOrganization({ name: 'École Riverside', record });
  const key = newKey();
  dids.web = host.did('registrar');
  host.serve(dids.web, documentWith(dids.web, { 'key-1': key }));
  await world.register({ ctid, did: dids.web, key, logo });
  dids.key = (await world.register({ ctid, logo })).did;
});
afterAll(() => Promise.all([world.stop(), host.close()]));

describe("the Digital Credentials Consortium's registry client", () => {
  function lookUp(did: string) {
    const client = new RegistryClient();
    const trustAnchorEC = `${world.url}/oidfed/.well-known/openid-federation`;
    client.use({ registries: [{ type: 'oidf', name: 'Test registry', trustAnchorEC }] });
    return client.lookupIssuersFor(did);
  }

  test.each(['key', 'web'] as const)('finds a registered did:%s, with all that wallets show', async (method) => {
    expect(await lookUp(dids[method])).toMatchObject({
      uncheckedRegistries: [],
      matchingIssuers: [
        {
          issuer: {
            federation_entity: {
              organization_name: 'École Riverside',
              homepage_uri: 'https://riverside.example/',
              logo_uri: logo,
            },
            institution_additional_information: { legal_name: 'École Riverside, Inc.' },
            credential_registry_entity: { ctid, ce_url: `${world.credentialRegistry.url}/resources/${ctid}` },
          },
          registry: { federation_entity: { organization_name: expect.any(String), policy_uri: `${world.url}/policy` } },
        },
      ],
    });
  });

  test('gets a clean "no" for an unregistered DID, and for a registered port written as a path', async () => {
    for (const did of ['did:web:unknown.example', dids.web.replace('%3A', ':')]) {
      expect(await lookUp(did)).toEqual({ matchingIssuers: [], uncheckedRegistries: [] });
    }
  });

  test('stops finding an issuer as soon as it is revoked', async () => {
    const { did } = await world.register({ ctid });
    expect((await lookUp(did)).matchingIssuers).toHaveLength(1);
    succeeded(await world.api('POST', issuerPath(did, 'revoke'), { reason: 'retired' }));
    expect(await lookUp(did)).toEqual({ matchingIssuers: [], uncheckedRegistries: [] });
  });
});

describe('@openid-federation/core', () => {
  let signaturesChecked = 0;
  const verifyJwtCallback: VerifyCallback = async ({ data, signature, jwk }) => {
    signaturesChecked += 1;
    const key = createPublicKey({ key: jwk as never, format: 'jwk' });
    return verify('sha256', data, { key, dsaEncoding: 'ieee-p1363' }, signature);
  };

  test.each(['key', 'web'] as const)('accepts the statement of a did:%s', async (method) => {
    signaturesChecked = 0;
    const statement = await fetchEntityStatement({ iss: `${world.url}/oidfed`, sub: dids[method], verifyJwtCallback });
    expect(statement).toMatchObject({ sub: dids[method], jwks: { keys: [{ kty: 'OKP' }] } });
    expect(signaturesChecked).toBe(2);
  });

  test('accepts the entity configuration, also during a key rollover', async () => {
    const entityId = `${world.url}/oidfed`;
    const read = () => fetchEntityConfiguration({ entityId, verifyJwtCallback });
    expect(await read()).toMatchObject({ iss: entityId, sub: entityId, jwks: { keys: [{ crv: 'P-256' }] } });
    succeeded(await world.api('POST', 'anchor/rotate-key', {}));
    expect((await read()).jwks.keys).toHaveLength(2);
  });
});
