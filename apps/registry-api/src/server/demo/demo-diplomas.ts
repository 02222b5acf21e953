import { createHash, sign } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PrivateKey } from '@app/did';
import { base58 } from '@scure/base';
import canonicalize from 'canonicalize';

// The package's types describe an ES module, which it is not.
const canonicalJson = canonicalize as unknown as (value: unknown) => string;

export interface DemoIssuer {
  did: string;
  name: string;
  privateKey: PrivateKey;
}

/** A genuine diploma and an altered copy, as text. */
export type DemoDiplomas = [genuine: string, forged: string];

export function makeDiplomas(issuer: DemoIssuer): DemoDiplomas {
  const genuine = `${JSON.stringify(signedDiploma(issuer), null, 2)}\n`;
  return [genuine, genuine.replaceAll('Associate of Science in Nursing', 'Doctor of Medicine')];
}

/** Saves new diplomas, if there are any. Gives the paths of those in the data folder. */
export function keepDiplomas(dataDir: string, diplomas: DemoDiplomas | undefined): string[] {
  const paths = ['diploma.json', 'forged-diploma.json'].map((name) => join(dataDir, 'demo', name));
  if (diplomas) mkdirSync(join(dataDir, 'demo'), { recursive: true });
  diplomas?.forEach((text, index) => writeFileSync(paths[index] as string, text));
  return paths.filter((path) => existsSync(path));
}

/** An Open Badge, signed with eddsa-jcs-2022. */
function signedDiploma({ did, name, privateKey }: DemoIssuer): object {
  const context = [
    'https://www.w3.org/ns/credentials/v2',
    'https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json',
  ];
  const now = new Date().toISOString().replace(/\.\d+/, '');
  const diploma = {
    '@context': context,
    id: `urn:uuid:${crypto.randomUUID()}`,
    type: ['VerifiableCredential', 'OpenBadgeCredential'],
    name: 'Associate of Science in Nursing',
    issuer: { id: did, type: ['Profile'], name },
    validFrom: now,
    credentialSubject: {
      type: ['AchievementSubject'],
      identifier: [{ type: 'IdentityObject', identityType: 'name', hashed: false, identityHash: 'Sample Learner' }],
      achievement: {
        id: `urn:uuid:${crypto.randomUUID()}`,
        type: ['Achievement'],
        name: 'Associate of Science in Nursing',
        description: 'A fictional degree, for trying the registry.',
        criteria: { narrative: 'None.' },
      },
    },
  };
  const proof = {
    '@context': context,
    type: 'DataIntegrityProof',
    cryptosuite: 'eddsa-jcs-2022',
    created: now,
    verificationMethod: `${did}#${did.slice('did:key:'.length)}`,
    proofPurpose: 'assertionMethod',
  };
  const hashes = [proof, diploma].map((part) => createHash('sha256').update(canonicalJson(part)).digest());
  const signature = sign(null, Buffer.concat(hashes), privateKey.keyObject);
  return { ...diploma, proof: { ...proof, proofValue: `z${base58.encode(signature)}` } };
}
