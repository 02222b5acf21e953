import { verify } from 'node:crypto';
import { isObject, type JsonObject, printable } from '../syntax/json.js';
import { type Algorithm, algorithmsOf, type PublicJwk } from '../keys/public-jwk.js';
import { isOffCurve } from '../keys/public-key.js';
import { type DecodedProof, decodeProof, invalidProof } from './decode-proof.js';
import { SIGNATURE_SCHEMES } from './signature-schemes.js';

export interface Challenge {
  challenge: string;
  /** The verification method's absolute id. */
  did: string;
  aud: string;
  iat: number;
  exp: number;
  ctid: string;
}

const SIGN_AS_GIVEN = 'Sign the challenge exactly as it was given.';

/** Checks that a proof answers the challenge and was signed with the DID document's key. Throws `invalid_proof`. */
export function verifyProof(text: string, challenge: Challenge, key: PublicJwk, now: Date): void {
  const { header, claims } = verifyProofSignature(text, key);
  checkTypeIsJwt(header);
  checkMethod(header, claims, challenge);
  checkAudience(claims, challenge);
  checkOrganization(claims, challenge);
  checkOtherClaims(claims, challenge);
  checkNotExpired(challenge, now);
}

/** Checks the signature alone, as for a proof that the registry keeps as evidence. Throws `invalid_proof`. */
export function verifyProofSignature(text: string, key: PublicJwk): DecodedProof {
  const proof = decodeProof(text);
  const algorithm = checkAlgorithm(proof.header, key);
  checkNoCriticalHeader(proof.header);
  checkBringsNoKey(proof.header, key);
  checkSignature(proof.jwt, algorithm, key);
  return proof;
}

function checkAlgorithm({ alg }: JsonObject, key: PublicJwk): Algorithm {
  const algorithms = algorithmsOf(key);
  // RFC 9864 names EdDSA on this curve "Ed25519".
  const algorithm = algorithms.find((each) => each === (alg === 'Ed25519' ? 'EdDSA' : alg));
  if (algorithm) return algorithm;
  const cause = /^none$/i.test(printable(alg))
    ? 'The JWT is unsigned (alg is none)'
    : `The JWT's alg is ${printable(alg, 20)}`;
  throw invalidProof(`${cause}. Sign it with ${algorithms.join(' or ')} and the verification method's private key.`);
}

// RFC 7515, section 4.1.11. No extension is understood, so every one is unknown.
function checkNoCriticalHeader(header: JsonObject): void {
  if ('crit' in header) throw invalidProof('The JWT has a crit header with an unknown extension. Leave crit out.');
}

// Some signers repeat the public key in the header, which does no harm. A proof is published, so it may hold no more.
function checkBringsNoKey({ jwk }: JsonObject, key: PublicJwk): void {
  if (jwk === undefined) return;
  if (isObject(jwk) && !('d' in jwk) && Object.entries(key).every(([name, value]) => jwk[name] === value)) return;
  throw invalidProof(
    "The JWT brings its own key in the jwk header. Only the DID document's key counts: leave jwk out.",
  );
}

function checkSignature(jwt: string, algorithm: Algorithm, jwk: PublicJwk): void {
  const dot = jwt.lastIndexOf('.');
  const signature = Buffer.from(jwt.slice(dot + 1), 'base64url');
  if (signature.length === 0) throw invalidProof('The JWT is unsigned: nothing follows its last dot. Copy all of it.');
  // The last base64url digit has spare bits. Only one spelling is the signature.
  const isCanonical = signature.toString('base64url') === jwt.slice(dot + 1);
  if (isCanonical && isSignedBy(jwk, algorithm, Buffer.from(jwt.slice(0, dot)), signature)) return;
  if (isOffCurve(jwk)) {
    throw invalidProof(
      "The verification method's key is not a point on the Ed25519 curve. Replace it in the DID document.",
    );
  }
  if (jwk.kty === 'EC' && signature[0] === 0x30 && signature[1] === signature.length - 2 && signature[2] === 2) {
    throw invalidProof("The JWT's ECDSA signature is DER. A JWT needs r followed by s (RFC 7518, section 3.4).");
  }
  throw invalidProof(
    "The signature does not match the verification method's key: the JWT was signed with another key, or changed afterwards. Sign again with that method's private key.",
  );
}

function isSignedBy(jwk: PublicJwk, algorithm: Algorithm, data: Buffer, signature: Buffer): boolean {
  const { hash, options } = SIGNATURE_SCHEMES[algorithm];
  try {
    // A KeyObject that is used once costs more to make and to collect than the import itself.
    return verify(hash, data, { key: jwk, format: 'jwk', ...options }, signature);
  } catch {
    return false;
  }
}

function checkTypeIsJwt({ typ }: JsonObject): void {
  if (typ !== 'JWT') throw invalidProof(`The header's typ is ${printable(typ, 40)}. Set it to JWT.`);
}

function checkMethod({ kid }: JsonObject, { did }: JsonObject, challenge: Challenge): void {
  if (kid !== challenge.did) {
    throw invalidProof(
      `The header's kid is ${printable(kid)}. Set it to the challenge's verification method, ${challenge.did}.`,
    );
  }
  if (did !== challenge.did) {
    throw invalidProof(
      `The JWT is for another verification method: its did is ${printable(did)}, not ${challenge.did}. ${SIGN_AS_GIVEN}`,
    );
  }
}

function checkAudience({ aud }: JsonObject, challenge: Challenge): void {
  if (aud === challenge.aud) return;
  throw invalidProof(
    `The JWT is for another audience: its aud is ${printable(aud)}, not ${challenge.aud}. ${SIGN_AS_GIVEN}`,
  );
}

function checkOrganization({ ctid }: JsonObject, challenge: Challenge): void {
  if (ctid === undefined)
    throw invalidProof(`The JWT has no ctid claim, which names the organization. ${SIGN_AS_GIVEN}`);
  if (typeof ctid === 'string' && ctid.trim().toLowerCase() === challenge.ctid.toLowerCase()) return;
  throw invalidProof(
    `The JWT is for another organization: its ctid, ${printable(ctid, 60)}, is not the challenge's. Ask for that organization's own challenge.`,
  );
}

function checkOtherClaims(claims: JsonObject, challenge: Challenge): void {
  for (const name of ['challenge', 'iat', 'exp'] as const) {
    if (claims[name] === challenge[name]) continue;
    throw invalidProof(
      `The JWT's ${name} claim ${name in claims ? "differs from the challenge's" : 'is missing'}. ${SIGN_AS_GIVEN}`,
    );
  }
}

function checkNotExpired({ exp }: Challenge, now: Date): void {
  if (now.getTime() < exp * 1000) return;
  throw invalidProof(
    `The challenge expired at ${new Date(exp * 1000).toISOString()}. Ask for a new one and sign that.`,
  );
}
