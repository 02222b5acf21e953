import type { Content } from '../credentials/content.js';
import type { Credential, Proof } from '../credentials/read-credential.js';
import { asList, excerpt } from '../encoding/json.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { CheckFailure } from '../verifier/checklist.js';
import type { ContextOptions } from './messages/contexts.js';
import { embeddedMessages, previousProofs } from './embedded-messages.js';
import { signatureInvalid } from './messages/failures.js';
import { jwtMessage } from './jwt-message.js';
import { isNamedBy } from './key-names.js';
import { signatureHolds } from './verify-bytes.js';

const MAX_PROOFS_TRIED = 8;

/** A signature that holds under one of the registry's keys, and all that it covers. */
export interface Signed {
  key: Jwk;
  content: Content;
}

/** Each signature by the issuer that holds. Throws, with the gravest cause, when none does. */
export async function checkSignatures(
  { document, issuer = '' }: Credential,
  proofs: readonly Proof[],
  keys: readonly Jwk[],
  contexts: ContextOptions,
): Promise<[Signed, ...Signed[]]> {
  const signed: Signed[] = [];
  const failures: CheckFailure[] = [];
  const broken = new Set<unknown>();
  const links = (proof: Proof) => ('embedded' in proof ? asList(proof.embedded.previousProof).length : 0);
  for (const proof of proofs.toSorted((a, b) => links(a) - links(b)).slice(0, MAX_PROOFS_TRIED)) {
    try {
      if ('embedded' in proof && previousProofs(document, proof.embedded).some((previous) => broken.has(previous))) {
        throw signatureInvalid('The signature builds on an earlier one that does not hold.');
      }
      signed.push(await checkProof(document, issuer, proof, keys, contexts));
    } catch (error) {
      if (!(error instanceof CheckFailure)) throw error;
      failures.push(error);
      if ('embedded' in proof && error.outcome === 'signature_invalid') broken.add(proof.embedded);
    }
  }
  const [first, ...more] = signed;
  if (first) return [first, ...more];
  throw failures.find(({ outcome }) => outcome !== 'signature_not_checked') ?? failures[0] ?? unsigned();
}

export function unsigned(): CheckFailure {
  return signatureInvalid('The credential has no signature, so nothing shows who made it.');
}

async function checkProof(
  document: Credential['document'],
  did: string,
  proof: Proof,
  keys: readonly Jwk[],
  contexts: ContextOptions,
): Promise<Signed> {
  // The name only decides which key is tried first: ids are reused, and signers spell them in many ways.
  const named = keys.filter((key) => isNamedBy(proof, did, key));
  const messages =
    'jws' in proof ? [jwtMessage(proof.jws, proof.signature)] : embeddedMessages(document, proof.embedded, contexts);
  for await (const message of messages) {
    for (const key of new Set([...named, ...keys])) {
      if (!(await signatureHolds(key, message.algorithm, message.signature, message.data))) continue;
      const content = message.content();
      if (content.issuers.includes(did) && ('embedded' in proof || content.issuers.length === 1))
        return { key, content };
      throw new CheckFailure(
        'credential_issuer',
        'issuer_mismatch',
        `What was signed does not name ${did} as its issuer.`,
      );
    }
  }
  if (named.length === 0) {
    const key = proof.jwk ? 'The key in the proof' : `The key ${excerpt(proof.verificationMethod)}`;
    throw new CheckFailure('credential_key', 'key_not_trusted', `${key} was never proven to the registry.`);
  }
  throw signatureInvalid(
    'The signature does not match: the credential was altered after it was signed, or is forged. ' +
      'Ask for the file exactly as it was issued.',
  );
}
