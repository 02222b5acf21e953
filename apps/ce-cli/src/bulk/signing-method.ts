import type { Algorithm, KeyReadings, PrivateKey, UsableMethod, VerificationMethod } from '@app/did';
import { methodInCells } from './issuer-cells.js';
import { keyColumn, unreadableKey } from './key-cells.js';
import { RowError } from './row.js';
import type { Checked } from './standing.js';

/** The official tool names the curve, and a JWT the algorithm. Either will do. */
const NAMES: Record<Algorithm, RegExp> = {
  EdDSA: /^(?:EdDSA|Ed25519)$/i,
  ES256: /^(?:ES256|P256|secp256r1|prime256v1)$/i,
  ES384: /^(?:ES384|P384|secp384r1)$/i,
  ES256K: /^(?:ES256K|secp256k1)$/i,
  RS256: /^(?:RS256|RSA)$/i,
  PS256: /^(?:PS256|RSA|RSAPSS)$/i,
};

export interface Signer {
  method: UsableMethod;
  key: PrivateKey;
  algorithm: Algorithm;
}

/** Finds the verification method that the row's key belongs to. */
export function findSigner(item: Checked, keys: KeyReadings, statedAlgorithm: string): Signer {
  const methods = item.standing.verificationMethods;
  const named = methodInCells(item);
  const key = keys.find((each) => methods.some(({ thumbprint }) => thumbprint === each.thumbprint));
  if (!key && keys.refusal) throw unreadableKey(item.row, keys.refusal);
  const owners = methods.filter(({ thumbprint }) => key && thumbprint === key.thumbprint);
  const owner = owners.find(({ usable }) => usable) ?? owners[0];
  const method = named ? methods.find(({ id }) => id === named) : (owner ?? soleUnusable(methods));
  if (method) item.row.checked.VerificationMethod = method.id;

  const fix = owner?.usable
    ? `Leave VerificationMethod empty, or set it to ${owner.id}, which this key belongs to.`
    : 'Use a signing key that the DID document lists under assertionMethod or authentication.';
  if (named && !method) {
    throw new RowError('method_not_found', 'VerificationMethod', 'The DID has no such verification method.', fix);
  }
  if (method && !method.usable) {
    const column = named && item.did.startsWith('did:web:') ? 'VerificationMethod' : 'DID';
    throw new RowError('method_not_usable', column, `${method.id} cannot be used. ${method.reason}`, fix);
  }
  const ownKey = method && keys.find(({ thumbprint }) => thumbprint === method.thumbprint);
  if (!method || !ownKey) {
    const cause = `The private key does not match ${owner ? 'this verification method' : 'the DID'}.`;
    const otherKey = 'Give the private key that belongs to this DID. Check that the rows have not shifted.';
    throw new RowError('key_mismatch', keyColumn(item.row), cause, owner ? fix : otherKey);
  }
  return { method, key: ownKey, algorithm: chooseAlgorithm(item.did, method, statedAlgorithm) };
}

function soleUnusable([method, ...others]: VerificationMethod[]): VerificationMethod | undefined {
  return others.length === 0 && method?.usable === false ? method : undefined;
}

function chooseAlgorithm(did: string, method: UsableMethod, stated: string): Algorithm {
  const possible: Algorithm[] =
    method.publicKeyJwk.kty === 'RSA' ? [method.algorithm, 'RS256', 'PS256'] : [method.algorithm];
  const chosen = possible.find((algorithm) => NAMES[algorithm].test(stated.replace(/[\s_-]/g, '')));
  // The official tool ignores the column for a did:web, so its files may hold anything there.
  if (chosen ?? (stated === '' || did.startsWith('did:web:'))) return chosen ?? method.algorithm;
  const fix = `Leave Algorithm empty, or set it to ${method.algorithm}.`;
  throw new RowError(
    'algorithm_mismatch',
    'Algorithm',
    `The Algorithm does not fit this ${method.algorithm} key.`,
    fix,
  );
}
