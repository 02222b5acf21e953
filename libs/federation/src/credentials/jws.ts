import { fromBase64url } from '../encoding/base64url.js';
import { asList, asObject, asText, isObject, type JsonObject } from '../encoding/json.js';
import { CheckFailure } from '../verifier/checklist.js';
import { parseBounded } from './bounded-json.js';

export interface JwsSignature {
  /** The protected header, and those members of an unprotected one that name the key. */
  header: JsonObject;
  /** The protected header as it was sent. */
  protected: string;
  /** In base64url, if it is well-formed. */
  signature: string;
}

/** A JWT or SD-JWT in either serialization of RFC 7515. Nothing in it is verified. */
export interface Jws {
  payload: string;
  claims: JsonObject;
  signatures: JwsSignature[];
  disclosures: string[];
}

export function readCompactJws(text: string): Jws | undefined {
  // RFC 9901, section 4: each disclosure is followed by a tilde, and a holder's key binding JWT may come last.
  const [jwt = '', ...rest] = text.split('~');
  const [header, payload, signature, ...extra] = jwt.split('.');
  if (signature === undefined || extra.length > 0) return undefined;
  const disclosures = rest.filter((part, index) => index < rest.length - 1 || (part !== '' && !part.includes('.')));
  return readJsonJws({ protected: header, payload, signature, header: { disclosures } });
}

export function isJsonJws(value: JsonObject): boolean {
  return typeof value.payload === 'string' && ('signatures' in value || 'signature' in value || 'protected' in value);
}

/** RFC 7515, section 7.2, general or flattened; RFC 9901, section 8.1 puts the disclosures in the first header. */
export function readJsonJws(value: JsonObject): Jws | undefined {
  const payload = asText(value.payload) ?? '';
  const claims = decodePart(payload);
  const entries = asList(value.signatures ?? value).map(asObject);
  const signatures = entries.flatMap((entry) => {
    const encoded = asText(entry.protected) ?? '';
    const header = decodePart(encoded);
    if (!isObject(header)) return [];
    const { kid, jwk } = asObject(entry.header);
    return [{ header: { kid, jwk, ...header }, protected: encoded, signature: asText(entry.signature) ?? '' }];
  });
  if (!isObject(claims) || signatures.length < entries.length) return undefined;
  const disclosures = asList(asObject(entries[0]?.header).disclosures ?? value.disclosures);
  return { payload, claims, signatures, disclosures: disclosures.map((disclosure) => asText(disclosure) ?? '') };
}

/** The JSON in a base64url text, or undefined. Throws a CheckFailure past the limits of JSON. */
export function decodePart(encoded: string): unknown {
  try {
    return parseBounded(new TextDecoder().decode(fromBase64url(encoded)));
  } catch (error) {
    if (error instanceof CheckFailure) throw error;
    return undefined;
  }
}

/** The VC Data Model 1.1 puts the document in a claim; in 2.0 it is the payload. */
export function documentOf(claims: JsonObject): JsonObject {
  return [claims.vc, claims.vp].find(isObject) ?? claims;
}
