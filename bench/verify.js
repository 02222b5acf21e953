// The whole verdict on an eddsa-rdfc-2022 badge, against @digitalcredentials/verifier-core in the same process.
import { createHash, sign } from 'node:crypto';
import { cpus } from 'node:os';
import { gzipSync } from 'node:zlib';
import { DataIntegrityProof } from '@digitalbazaar/data-integrity';
import { cryptosuite } from '@digitalbazaar/eddsa-rdfc-2022-cryptosuite';
import { verifyCredential as verifyWithCore } from '@digitalcredentials/verifier-core';
import { calculateJwkThumbprint, exportJWK, generateKeyPair } from 'jose';
import jsigs from 'jsonld-signatures';
import { generateKey } from 'issuer-identity-registry/did';
import { createVerifier, writeSnapshot } from 'issuer-identity-registry/federation';
import { PACKAGED_CONTEXTS } from '../dist/libs/federation/src/signatures/rdf/packaged-contexts.js';

const BADGES = 200;
const ROUNDS = 7;
const V2 = 'https://www.w3.org/ns/credentials/v2';
const { did, privateKey } = generateKey();
const id = `${did}#${did.slice('did:key:'.length)}`;

function signed(credential, date) {
  const signer = { id, algorithm: 'Ed25519', sign: async ({ data }) => sign(null, data, privateKey.keyObject) };
  return jsigs.sign(credential, {
    suite: new DataIntegrityProof({ signer, cryptosuite, date }),
    purpose: new jsigs.purposes.AssertionProofPurpose(),
    documentLoader: async (url) => ({ document: PACKAGED_CONTEXTS.get(url) }),
  });
}

/** Each has its own learner and signing time, so that no result can be kept from one to the next. */
function badge(number, more = {}) {
  const date = new Date(Date.parse('2024-06-01') + number * 1000);
  const achievement = { id: 'https://college.example/welding', type: ['Achievement'], name: 'Welding' };
  const credential = {
    '@context': [V2, 'https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json'],
    id: `urn:uuid:${crypto.randomUUID()}`,
    type: ['VerifiableCredential', 'OpenBadgeCredential'],
    name: 'Welding',
    issuer: { id: did, type: ['Profile'], name: 'Example College' },
    validFrom: date.toISOString(),
    credentialSubject: {
      type: ['AchievementSubject'],
      name: `Learner ${number}`,
      achievement: { ...achievement, description: 'Joins steel.', criteria: { narrative: 'Pass the practical test.' } },
    },
  };
  return signed({ ...credential, ...more }, date);
}

async function snapshotVerifier() {
  const pair = await generateKeyPair('ES256');
  const jwk = await exportJWK(pair.publicKey);
  const kid = await calculateJwkThumbprint(jwk);
  const signer = {
    kid,
    sign: async (data) =>
      new Uint8Array(await crypto.subtle.sign({ name: 'ECDSA', hash: 'SHA-256' }, pair.privateKey, data)),
  };
  const anchor = { entityId: 'https://registry.example/oidfed', name: 'Registry', keys: [{ ...jwk, kid }] };
  const ctid = `ce-${crypto.randomUUID()}`;
  const issuer = {
    did,
    ctid,
    name: 'Example College',
    registeredAt: new Date(),
    keys: [{ id, jwk: privateKey.publicKeyJwk }],
  };
  const chunks = [];
  for await (const chunk of writeSnapshot({
    anchor,
    pages: [[issuer]],
    signer,
    sha256: createHash('sha256'),
    now: new Date(),
  })) {
    chunks.push(chunk);
  }
  return createVerifier({ snapshot: Buffer.concat(chunks), anchorKey: kid });
}

const verifier = await snapshotVerifier();
const files = [];
for (let number = 0; number < BADGES; number += 1) files.push(JSON.stringify(await badge(number)));

// verifier-core fetches a JSON schema for each badge. Refusing at once, and muting its complaint, leaves only its own work.
globalThis.fetch = () => Promise.reject(new Error('The benchmark uses no network.'));
const report = console.log;
console.log = console.error = () => undefined;
const contenders = {
  ours: async (file) => (await verifier.verifyCredential(file)).outcome === 'trusted',
  'verifier-core': async (file) => {
    const { log } = await verifyWithCore({ credential: JSON.parse(file), knownDIDRegistries: [] });
    return log.some((step) => step.id === 'valid_signature' && step.valid);
  },
};

const rates = { ours: [], 'verifier-core': [] };
for (let round = 0; round < ROUNDS; round += 1) {
  for (const [name, accepts] of Object.entries(contenders)) {
    const start = performance.now();
    for (const file of files) if (!(await accepts(file))) throw new Error(`${name} refused a genuine badge.`);
    rates[name].push((BADGES * 1000) / (performance.now() - start));
  }
}
const [ours, theirs] = Object.values(rates).map((all) => all.toSorted((a, b) => a - b)[ROUNDS >> 1]);
report(`${cpus()[0].model}, Node.js ${process.version}; the median of ${ROUNDS} rounds of ${BADGES} badges`);
report(
  `ours ${ours.toFixed(0)}/s, verifier-core ${theirs.toFixed(0)}/s: ${(ours / theirs).toFixed(1)} times (target 1.5)`,
);

async function timeRefusal(what, file, options) {
  const start = performance.now();
  const { outcome } = await verifier.verifyCredential(JSON.stringify(file), options);
  report(`${what}: ${outcome} in ${(performance.now() - start).toFixed(0)} ms (target 2,000)`);
}

for (const [count, links] of [
  [12, 11],
  [90, 89],
  [1900, 2],
]) {
  const node = (index) => ({ id: `_:n${index % count}` });
  const nodes = Array.from({ length: count }, (_, index) => ({
    ...node(index),
    'https://college.example/knows': Array.from({ length: links }, (_, step) => node(index + step + 1)),
  }));
  await timeRefusal(`${count} look-alike nodes`, { ...JSON.parse(files[0]), '@included': nodes });
}

const url = 'https://college.example/status';
const encodedList = `u${gzipSync(Buffer.alloc(2 ** 30)).toString('base64url')}`;
const list = await signed({
  '@context': [V2],
  id: url,
  type: ['VerifiableCredential', 'BitstringStatusListCredential'],
  issuer: did,
  credentialSubject: { type: 'BitstringStatusList', statusPurpose: 'revocation', encodedList },
});
const credentialStatus = {
  type: 'BitstringStatusListEntry',
  statusPurpose: 'revocation',
  statusListIndex: '1',
  statusListCredential: url,
};
await timeRefusal('a list of a gigabyte', await badge(0, { credentialStatus }), {
  statusLists: [JSON.stringify(list)],
});
