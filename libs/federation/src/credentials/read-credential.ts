import { asList, asObject, asText, type JsonObject } from '../encoding/json.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { invalidInput } from '../verifier/checklist.js';
import { readJwk } from '../verifier/read-claims.js';
import { idOf } from './content.js';
import { readCompactJws, type Jws, type JwsSignature } from './jws.js';

const MAX_PROOFS = 100;

/** A signature on a credential, and what it says about the key that made it. */
export type Proof = {
  /** An absolute DID URL, a bare DID, or whatever else the proof gives. */
  verificationMethod?: string;
  /** The key itself, where the proof brings it along. */
  jwk?: Jwk;
  /** A JWT's `iss`. */
  signer?: string;
} & ({ jws: Jws; signature: JwsSignature } | { embedded: JsonObject });

/** A credential as it was written. None of it is verified. */
export interface Credential {
  document: JsonObject;
  /** The claims of the JWT around it. */
  claims: JsonObject;
  issuer?: string;
  proofs: Proof[];
}

export function readCredential(document: JsonObject, jws?: Jws): Credential {
  const claims = jws?.claims ?? {};
  const issuer = idOf(document.issuer) ?? asText(claims.iss);
  const embedded = asList(document.proof).map(asObject);
  if (embedded.length + (jws?.signatures.length ?? 0) > MAX_PROOFS) {
    throw invalidInput(`The credential has more than ${MAX_PROOFS} proofs.`);
  }
  const proofs = [...jwtProofs(jws, issuer), ...embedded.flatMap((proof) => embeddedProof(proof, issuer))];
  return { document, claims, issuer, proofs };
}

function embeddedProof(proof: JsonObject, issuer?: string): Proof[] {
  if (Object.keys(proof).length === 0) return [];
  // JwtProof2020: a JWT credential that was stored as JSON.
  const jws = readCompactJws(asText(proof.jwt) ?? '');
  if (jws) return jwtProofs(jws, issuer);
  const method = proof.verificationMethod ?? proof.creator;
  const id = idOf(method);
  const verificationMethod = id?.startsWith('#') ? `${issuer}${id}` : id;
  return [{ verificationMethod, jwk: keyOf(asObject(method).publicKeyJwk), embedded: proof }];
}

function jwtProofs(jws: Jws | undefined, issuer?: string): Proof[] {
  if (!jws) return [];
  const signer = asText(jws.claims.iss);
  const did = signer ?? issuer;
  return jws.signatures.flatMap((signature) => {
    const { header } = signature;
    // An unsecured JWT is no proof, though the VC Data Model 1.1 lets it carry an embedded one.
    if (/^none$/i.test(asText(header.alg) ?? 'none')) return [];
    // RFC 9278 writes a thumbprint as a URI.
    const kid = asText(header.kid)?.replace('urn:ietf:params:oauth:jwk-thumbprint:sha-256:', '');
    const relative = kid !== undefined && !/^[a-z][a-z0-9+.-]*:/i.test(kid);
    const verificationMethod = relative ? `${did}#${kid.replace(/^#/, '')}` : (kid ?? did);
    return [{ verificationMethod, jwk: keyOf(header.jwk), signer, jws, signature }];
  });
}

function keyOf(value: unknown): Jwk | undefined {
  return value === undefined ? undefined : readJwk(value);
}
