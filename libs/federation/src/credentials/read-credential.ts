import { asList, asObject, asText, excerpt, type JsonObject } from '../json.js';
import { tryDecodeJwt, type DecodedJwt } from '../statements/decode-jwt.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { invalidInput } from '../verifier/checklist.js';
import { readJwk } from '../verifier/read-claims.js';
import { fromEpochSeconds, parseTime } from '../verifier/time.js';

const MAX_PROOFS = 100;

/** What a proof says about the key that made it. */
export interface Proof {
  /** An absolute DID URL, a bare DID, or whatever else the proof gives. */
  verificationMethod?: string;
  /** The key itself, where the proof brings it along. */
  jwk?: Jwk;
  /** A JWT's `iss`. */
  signer?: string;
}

/** What a credential claims. None of it is verified. */
export interface Credential {
  name?: string;
  issuer?: string;
  issuedAt?: Date;
  proofs: Proof[];
}

export function readCredential(document: JsonObject, jwt?: DecodedJwt): Credential {
  const issuer = idOf(document.issuer) ?? asText(jwt?.claims.iss);
  const embedded = asList(document.proof).map(asObject);
  if (embedded.length > MAX_PROOFS) throw invalidInput(`The credential has more than ${MAX_PROOFS} proofs.`);
  const achievement = asObject(asObject(asList(document.credentialSubject)[0]).achievement);
  return {
    name: nameOf(document) ?? nameOf(achievement),
    issuer,
    issuedAt: dateOfIssue(document, jwt?.claims ?? {}, embedded[0] ?? {}),
    proofs: [...jwtProof(jwt, issuer), ...embedded.flatMap((proof) => embeddedProof(proof, issuer))],
  };
}

function embeddedProof(proof: JsonObject, issuer?: string): Proof[] {
  if (Object.keys(proof).length === 0) return [];
  // JwtProof2020: a JWT credential that was stored as JSON.
  const jwt = tryDecodeJwt(asText(proof.jwt) ?? '');
  if (jwt) return jwtProof(jwt, issuer);
  const method = proof.verificationMethod ?? proof.creator;
  const id = idOf(method);
  const { publicKeyJwk } = asObject(method);
  return [{ verificationMethod: id?.startsWith('#') ? `${issuer}${id}` : id, jwk: keyOf(publicKeyJwk) }];
}

function jwtProof(jwt: DecodedJwt | undefined, issuer?: string): Proof[] {
  // An unsecured JWT is no proof, though the VC Data Model 1.1 lets it carry an embedded one.
  if (!jwt || /^none$/i.test(asText(jwt.header.alg) ?? 'none')) return [];
  const { header, claims } = jwt;
  const signer = asText(claims.iss);
  const kid = asText(header.kid);
  const did = signer ?? issuer;
  const relative = kid !== undefined && !/^[a-z][a-z0-9+.-]*:/i.test(kid);
  const verificationMethod = relative ? `${did}#${kid.replace(/^#/, '')}` : (kid ?? did);
  return [{ verificationMethod, jwk: keyOf(header.jwk), signer }];
}

/** `issuanceDate` in the VC Data Model 1.1, `validFrom` in 2.0; failing those, when it was signed. */
function dateOfIssue(document: JsonObject, claims: JsonObject, proof: JsonObject): Date | undefined {
  const value = document.issuanceDate ?? document.validFrom ?? claims.nbf ?? claims.iat ?? proof.created;
  if (value === undefined || value === null) return undefined;
  const date = typeof value === 'string' ? parseTime(value) : fromEpochSeconds(value);
  if (date) return date;
  const shown = typeof value === 'string' ? `, ${excerpt(value)},` : '';
  throw invalidInput(`The credential's date of issue${shown} is not a time such as 2026-05-31T12:00:00Z.`);
}

function idOf(value: unknown): string | undefined {
  return asText(value) ?? asText(asObject(value).id ?? asObject(value)['@id']);
}

function keyOf(value: unknown): Jwk | undefined {
  return value === undefined ? undefined : readJwk(value);
}

function nameOf({ name }: JsonObject): string | undefined {
  const [first] = asList(name);
  const text = asText(first) ?? asText(asObject(first)['@value']);
  return text && excerpt(text);
}
