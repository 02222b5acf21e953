import { decodeProof, DidError, didOf, verifyProofSignature, type UsableMethod } from '@app/did';
import { parseCtid } from '@app/federation';
import { methodInCells, type Asked } from './issuer-cells.js';
import { SIGN_AGAIN } from './problem-fixes.js';
import { RowError } from './row.js';
import type { Checked } from './standing.js';

export const PROOF_COLUMNS = { Challenge: [], ProofJWT: ['JWT', 'Proof'] };

export interface Proof {
  jwt: string;
  methodId: string;
}

/** Reads the row's proof, and checks that it was made for what the row's other cells say. */
export function readProofCells(asked: Asked, cells: Record<keyof typeof PROOF_COLUMNS, string>): Proof {
  if (!cells.ProofJWT) throw invalid('ProofJWT', 'The ProofJWT is empty.');
  const { jwt, claims } = asRowError(() => decodeProof(cells.ProofJWT));
  const { did: methodId, ctid, challenge } = claims;
  if (typeof methodId !== 'string' || didOf(methodId) !== asked.did) {
    throw invalid('DID', "The ProofJWT was signed for another DID than the row's.");
  }
  if (typeof ctid !== 'string' || parseCtid(ctid) !== asked.ctid) {
    throw invalid('CTID', "The ProofJWT was not signed for the organization with the row's CTID.");
  }
  if ((methodInCells(asked) ?? methodId) !== methodId) {
    throw invalid('VerificationMethod', "The ProofJWT was signed for another verification method than the row's.");
  }
  if (cells.Challenge && cells.Challenge.toLowerCase() !== String(challenge).toLowerCase()) {
    throw invalid('Challenge', "The ProofJWT answers another challenge than the row's.");
  }
  return { jwt, methodId };
}

/** The method that signed the proof. Only a JWT with a true signature is sent, so nothing else can ride along. */
export function findProvenMethod({ row, standing, jwt, methodId }: Checked & Proof): UsableMethod {
  const method = standing.verificationMethods.find(({ id }) => id === methodId);
  if (!method) throw invalid('VerificationMethod', "The DID document does not have the proof's verification method.");
  row.checked.VerificationMethod = method.id;
  if (!method.usable) throw invalid('VerificationMethod', `${method.id} cannot be used. ${method.reason}`);
  asRowError(() => verifyProofSignature(jwt, method.publicKeyJwk));
  return method;
}

function asRowError<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DidError)) throw error;
    throw invalid('ProofJWT', `The ProofJWT is invalid. ${error.message}`);
  }
}

function invalid(column: string, cause: string): RowError {
  return new RowError('proof_invalid', column, cause, SIGN_AGAIN);
}
