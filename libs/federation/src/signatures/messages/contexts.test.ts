import { createHash, sign } from 'node:crypto';
import { base58 } from '@scure/base';
import jsonld from 'jsonld';
import legacy from 'rdf-canonize-3';
import { DID } from '../../../../../test/stand-ins/anchor.js';
import { collegeWith, newSigner } from '../../../../../test/verifier/college.js';
import { diploma, OPEN_BADGES, V2, withProof } from '../../../../../test/verifier/signing.js';
import { verifyCredential } from '../../index.js';
import { PACKAGED_CONTEXTS } from '../rdf/packaged-contexts.js';

const signer = newSigner('key-1');
const { anchor, verify, outcomeOf } = collegeWith([signer]);
const amended = (url: string, terms: object) => ({
  '@context': { ...PACKAGED_CONTEXTS.get(url)['@context'], ...terms },
});

test('an unknown context is never fetched, and counts only when the user vouches for it', async () => {
  const contexts = { 'https://college.example/terms': { '@context': { honours: 'https://college.example/honours' } } };
  const document = diploma(DID, { '@context': [V2, OPEN_BADGES, ...Object.keys(contexts)], honours: 'First' });
  const file = await withProof(document, signer, { contexts });
  expect(await outcomeOf(file, { contexts })).toBe('trusted');
  expect(await verify(file)).toMatchObject({
    outcome: 'signature_not_checked',
    summary: expect.stringContaining('/terms'),
  });
  expect(anchor.requests.filter((url) => !url.startsWith('https://registry.example/'))).toEqual([]);
  expect(await outcomeOf(file, { contexts: { 'https://college.example/terms': '<html>' } })).toBe('invalid_input');
});

test('a context that no package ships is fetched once, never with a snapshot, and kept if its digest fits', async () => {
  const newest = amended(OPEN_BADGES, {
    jti: { '@id': 'https://www.iana.org/assignments/jwt#jti', '@type': '@id' },
    endorsementJwt: { '@id': 'https://purl.imsglobal.org/spec/vc/ob/vocab.html#endorsementJwt', '@container': '@set' },
  });
  const file = JSON.stringify(
    await withProof(diploma(DID, { jti: 'urn:example:1' }), signer, { contexts: { [OPEN_BADGES]: newest } }),
  );
  const served = [amended(OPEN_BADGES, { jti: 'https://schema.org/name' }), newest];
  const stored = new Map();
  const contextStore = { get: async (key) => stored.get(key), set: async (key, text) => void stored.set(key, text) };
  const fetch = async (url, init) => (url === OPEN_BADGES ? Response.json(served.shift()) : anchor.fetch(url, init));
  const online = (text = file) => verifyCredential(text, { ...anchor.options, fetch, contextStore });
  const offline = async () =>
    verifyCredential(file, { snapshot: await anchor.snapshot(), anchorKey: anchor.signer.kid, fetch });

  const ordinary = JSON.stringify(await withProof(diploma(DID), signer));
  expect((await online(ordinary.replace('Welding', 'Surgery'))).outcome).toBe('signature_invalid');
  expect((await offline()).outcome).toBe('signature_not_checked');
  expect(served).toHaveLength(2);
  expect(await online()).toMatchObject({
    outcome: 'signature_not_checked',
    summary: expect.stringContaining('has changed'),
  });
  expect(stored.size).toBe(0);
  for (const again of [online, online, offline]) expect((await again()).outcome).toBe('trusted');
  expect([...stored.values()].map((text) => JSON.parse(text))).toEqual([newest]);
});

test('a credential from when the base context had a default vocabulary is trusted', async () => {
  const contexts = { [V2]: amended(V2, { '@vocab': 'https://www.w3.org/ns/credentials/issuer-dependent#' }) };
  expect(await outcomeOf(await withProof(diploma(DID, { honours: 'First' }), signer, { contexts }))).toBe('trusted');
});

test('a tab in the text verifies, whether the signer escaped it or not', async () => {
  const signed = await withProof(diploma(DID, { description: 'Year\t1' }), signer, { suite: 'Ed25519Signature2020' });
  expect(await outcomeOf(signed)).toBe('trusted');

  const {
    proof: { proofValue, ...options },
    ...document
  } = signed;
  const hashes = [{ '@context': document['@context'], ...options }, document].map(async (part) => {
    const documentLoader = async (url) => ({ document: PACKAGED_CONTEXTS.get(url) });
    const quads = (await jsonld.toRDF(part, { documentLoader, format: 'application/n-quads' })).replaceAll('\\t', '\t');
    return createHash('sha256')
      .update(await legacy.canonize(legacy.NQuads.parse(quads), { algorithm: 'URDNA2015' }))
      .digest();
  });
  const theOldWay = `z${base58.encode(sign(null, Buffer.concat(await Promise.all(hashes)), signer.key.keyObject))}`;
  expect(theOldWay).not.toBe(proofValue);
  expect(await outcomeOf({ ...document, proof: { ...options, proofValue: theOldWay } })).toBe('trusted');
});
