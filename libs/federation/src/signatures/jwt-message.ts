import { fromBase64url } from '../encoding/base64url.js';
import { readContent } from '../credentials/content.js';
import { isCredential } from '../credentials/find-credentials.js';
import { documentOf, type Jws, type JwsSignature } from '../credentials/jws.js';
import { asText } from '../encoding/json.js';
import { applyDisclosures } from './disclosures.js';
import { signatureInvalid, signatureMalformed, signatureNotChecked } from './messages/failures.js';
import type { SignedMessage } from './messages/signed-message.js';

export function jwtMessage(jws: Jws, { header, protected: encoded, signature }: JwsSignature): SignedMessage {
  // RFC 7515, section 4.1.11.
  if (header.crit !== undefined) throw signatureNotChecked('The signature needs an extension that is unknown here.');
  return {
    algorithm: asText(header.alg) ?? '',
    signature: decodeSignature(signature, fromBase64url),
    data: new TextEncoder().encode(`${encoded}.${jws.payload}`),
    content() {
      const claims = applyDisclosures(jws.claims, jws.disclosures);
      const document = documentOf(claims);
      if (!isCredential(document, jws)) throw signatureInvalid('What the issuer signed is not a credential.');
      return readContent(document, claims, {});
    },
  };
}

export function decodeSignature(text: string, decode: (text: string) => Uint8Array): Uint8Array<ArrayBuffer> {
  try {
    const bytes = new Uint8Array(decode(text));
    if (bytes.length > 0) return bytes;
  } catch {
    // Reported below.
  }
  throw signatureMalformed();
}
