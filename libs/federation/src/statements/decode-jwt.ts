import { fromBase64url } from '../encoding/base64url.js';
import { isObject, type JsonObject } from '../encoding/json.js';

export interface DecodedJwt {
  header: JsonObject;
  claims: JsonObject;
}

export function looksLikeJwt(text: string): boolean {
  return /^[\w-]+\.[\w-]+\.[\w-]*$/.test(text);
}

/** Reads a JWT without checking its signature. Throws a SyntaxError when the text is not one. */
export function decodeJwt(jwt: string): DecodedJwt {
  const decoded = tryDecodeJwt(jwt);
  if (!decoded) throw new SyntaxError('The text is not a JWT: three base64url parts, the first two JSON objects.');
  return decoded;
}

export function tryDecodeJwt(jwt: string): DecodedJwt | undefined {
  if (!looksLikeJwt(jwt)) return undefined;
  try {
    const parts = jwt.split('.').map(fromBase64url);
    const [header, claims] = parts.slice(0, 2).map((part): unknown => JSON.parse(new TextDecoder().decode(part)));
    return isObject(header) && isObject(claims) ? { header, claims } : undefined;
  } catch {
    return undefined;
  }
}
