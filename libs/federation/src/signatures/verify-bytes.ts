import { fromBase64url } from '../encoding/base64url.js';
import { joinBytes } from '../encoding/byte-streams.js';
import type { Jwk } from '../statements/issuer-statement.js';

type Bytes = Uint8Array<ArrayBuffer>;

/** Whether the signature holds. The key decides which JOSE algorithms are possible, never the file alone. */
export async function signatureHolds(key: Jwk, algorithm: string, signature: Bytes, data: Bytes): Promise<boolean> {
  const { kty, crv, x, y, n, e } = key;
  const withWebCrypto = async (parameters: {
    name: string;
    namedCurve?: string;
    hash?: string;
    saltLength?: number;
  }) => {
    const imported = await crypto.subtle.importKey('jwk', { kty, crv, x, y, n, e }, parameters, false, ['verify']);
    return crypto.subtle.verify(parameters, imported, signature, data);
  };
  const bits = Number(algorithm.slice(2));
  const hash = `SHA-${bits}`;

  try {
    if (crv === 'Ed25519' && ['EdDSA', 'Ed25519'].includes(algorithm)) {
      // Browsers gained Ed25519 only in 2023 to 2025.
      return await withWebCrypto({ name: 'Ed25519' }).catch(async () => {
        const { ed25519 } = await import('@noble/curves/ed25519.js');
        return ed25519.verify(signature, data, fromBase64url(x ?? ''), { zip215: false });
      });
    }
    if (crv === 'secp256k1' && algorithm === 'ES256K') {
      const { secp256k1 } = await import('@noble/curves/secp256k1.js');
      const point = joinBytes([Uint8Array.of(4), fromBase64url(x ?? ''), fromBase64url(y ?? '')]);
      // RFC 8812 does not ask for a low s, and OpenSSL gives a high one half of the time.
      return secp256k1.verify(signature, data, point, { lowS: false });
    }
    if (/^ES(256|384)$/.test(algorithm) && crv === `P-${bits}`) {
      return await withWebCrypto({ name: 'ECDSA', namedCurve: crv, hash });
    }
    if (/^[RP]S(256|384|512)$/.test(algorithm) && kty === 'RSA') {
      const name = algorithm.startsWith('P') ? 'RSA-PSS' : 'RSASSA-PKCS1-v1_5';
      return await withWebCrypto({ name, hash, saltLength: bits / 8 });
    }
    return false;
  } catch {
    // A signature of the wrong length, for one.
    return false;
  }
}
