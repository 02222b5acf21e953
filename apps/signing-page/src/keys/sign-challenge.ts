import { type ChallengeFile, type PrivateKey, signedPartOf, signProof } from '@app/did/signing';

const RS256 = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' };

/** RSA is left to the browser, whose signing resists timing attacks as no JavaScript does. */
export async function signChallenge(challenge: ChallengeFile, key: PrivateKey): Promise<string> {
  if (key.publicKeyJwk.kty !== 'RSA') return signProof(challenge, key);
  if (!isSecureContext) {
    throw new Error('A browser signs with RSA only over HTTPS or from a file. Save this page, and open it from disk.');
  }
  const signed = signedPartOf(challenge, 'RS256');
  try {
    const jwk = key.keyObject.export({ format: 'jwk' });
    const imported = await crypto.subtle.importKey('jwk', jwk, RS256, false, ['sign']);
    const signature = await crypto.subtle.sign(RS256, imported, new TextEncoder().encode(signed));
    return `${signed}.${Buffer.from(signature).toString('base64url')}`;
  } catch {
    throw new Error('The browser cannot sign with this RSA key. Export it again, or sign with the ce command.');
  }
}
