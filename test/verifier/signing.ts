// Credentials signed by other people's libraries, so that the verifier is checked against something other than itself.
import { createHash, randomBytes } from 'node:crypto';
import { DataIntegrityProof } from '@digitalbazaar/data-integrity';
import { createSignCryptosuite as ecdsaJcs } from '@digitalbazaar/ecdsa-jcs-2019-cryptosuite';
import { cryptosuite as ecdsaRdfc } from '@digitalbazaar/ecdsa-rdfc-2019-cryptosuite';
import { Ed25519Signature2018 } from '@digitalbazaar/ed25519-signature-2018';
import { Ed25519Signature2020 } from '@digitalbazaar/ed25519-signature-2020';
import { createSignCryptosuite as eddsaJcs } from '@digitalbazaar/eddsa-jcs-2022-cryptosuite';
import { cryptosuite as eddsaRdfc } from '@digitalbazaar/eddsa-rdfc-2022-cryptosuite';
import { createList } from '@digitalbazaar/vc-bitstring-status-list';
import { SDJwtVcInstance } from '@sd-jwt/sd-jwt-vc';
import jsigs from 'jsonld-signatures';
import { PACKAGED_CONTEXTS } from '../../libs/federation/src/signatures/rdf/packaged-contexts.js';
import { rawSignature, type Signer } from './signed-jwt.js';

export const V1 = 'https://www.w3.org/2018/credentials/v1';
export const V2 = 'https://www.w3.org/ns/credentials/v2';
export const OPEN_BADGES = 'https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json';
export const ISSUED = '2024-06-01T09:00:00Z';

export function diploma(did: string, changes: object = {}) {
  return {
    '@context': [V2, OPEN_BADGES],
    id: 'urn:uuid:5f1c9a52-7e0b-4a7c-9d55-3b6f0c2e8a11',
    type: ['VerifiableCredential', 'OpenBadgeCredential'],
    name: 'Diplôme d’ingénieur',
    issuer: { id: did, type: ['Profile'], name: 'Example College' },
    validFrom: ISSUED,
    credentialSubject: {
      type: ['AchievementSubject'],
      identifier: [{ type: 'IdentityObject', identityType: 'name', hashed: false, identityHash: 'Zoë Learner' }],
      achievement: { id: 'https://college.example/welding', type: ['Achievement'], name: 'Welding' },
    },
    ...changes,
  };
}

const integrity = (cryptosuite: object) => (options: object) => new DataIntegrityProof({ ...options, cryptosuite });
const SUITES = {
  Ed25519Signature2018: (options: object) => new Ed25519Signature2018(options),
  Ed25519Signature2020: (options: object) => new Ed25519Signature2020(options),
  'eddsa-2022': integrity({ ...eddsaRdfc, name: 'eddsa-2022' }),
  'eddsa-rdfc-2022': integrity(eddsaRdfc),
  'eddsa-jcs-2022': integrity(eddsaJcs()),
  'ecdsa-rdfc-2019': integrity(ecdsaRdfc),
  'ecdsa-jcs-2019': integrity(ecdsaJcs()),
};
export type Suite = keyof typeof SUITES;

interface ProofOptions {
  suite?: Suite;
  /** Further members of the proof. */
  proof?: object;
  purpose?: string;
  contexts?: Record<string, object>;
}

export async function withProof(document: object, signer: Signer, options: ProofOptions = {}) {
  const { suite: name = 'eddsa-rdfc-2022', purpose = 'assertionMethod', contexts = {} } = options;
  const algorithm = signer.key.publicKeyJwk.crv;
  const suite = SUITES[name]({
    signer: { id: signer.id, algorithm, sign: async ({ data }) => rawSignature(signer, data) },
  });
  suite.proof = { created: ISSUED, ...options.proof };
  const how = {
    purpose: new jsigs.purposes.ControllerProofPurpose({ term: purpose }),
    documentLoader: async (url: string) => ({
      documentUrl: url,
      document: contexts[url] ?? PACKAGED_CONTEXTS.get(url),
    }),
  };
  const copy = JSON.parse(JSON.stringify(document));
  // jsigs.sign leaves every earlier proof out, but a link of a chain covers the one before it.
  const signed = suite.proof.previousProof
    ? { ...copy, proof: [copy.proof, await suite.createProof({ document: copy, ...how })] }
    : await jsigs.sign(copy, { suite, ...how });
  return JSON.parse(JSON.stringify(signed));
}

export function asSdJwt(claims: object, signer: Signer, frame: object): Promise<string> {
  const issuer = new SDJwtVcInstance({
    signer: (text: string) => rawSignature(signer, Buffer.from(text)).toString('base64url'),
    signAlg: signer.key.algorithm,
    hasher: (data) =>
      createHash('sha256')
        .update(data as string)
        .digest(),
    saltGenerator: () => randomBytes(16).toString('base64url'),
  });
  return issuer.issue(claims as never, frame as never, { header: { kid: signer.id } });
}

export function statusEntry(url: string, index: number, statusPurpose = 'revocation') {
  const place = { statusListIndex: String(index), statusListCredential: url };
  return { id: `${url}#${index}`, type: 'BitstringStatusListEntry', statusPurpose, ...place };
}

/** Not yet signed. */
export async function statusList(did: string, url: string, set: number[], subject: object = {}) {
  const list = await createList({ length: 131_072 });
  for (const index of set) list.setStatus(index, true);
  const encodedList = await list.encode();
  return {
    '@context': [V2],
    id: url,
    type: ['VerifiableCredential', 'BitstringStatusListCredential'],
    issuer: did,
    validFrom: ISSUED,
    credentialSubject: {
      id: `${url}#list`,
      type: 'BitstringStatusList',
      statusPurpose: 'revocation',
      encodedList,
      ...subject,
    },
  };
}

/** Blank nodes that all link to each other, so that no one can be told from the rest. */
export function lookAlikes(count: number) {
  const ids = Array.from({ length: count }, (_, index) => `_:n${index}`);
  return ids.map((id) => ({
    id,
    'https://college.example/knows': ids.filter((to) => to !== id).map((id) => ({ id })),
  }));
}
