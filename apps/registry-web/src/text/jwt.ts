/** Signature lengths in base64url characters. The shortest RSA key that the registry takes signs with 342. */
const SIGNATURE_LENGTHS: Record<string, number> = { ES384: 128, RS256: 342, PS256: 342 };
const USUAL_SIGNATURE_LENGTH = 86;
const RSA_SIZE_STEP_BYTES = 128;

interface PastedJwt {
  jwt: string;
  /** Its header and payload, decoded. */
  content: string;
  /** False while the signature is too short, as when it is still being typed. */
  whole: boolean;
}

/**
 * Reads a JWT that a terminal or an e-mail may have wrapped. Text that runs on past the signature is no JWT: what
 * follows could be a private key.
 */
export function readPastedJwt(text: string): PastedJwt | undefined {
  const jwt = text.replace(/\s/g, '');
  const [, header, payload, signature = ''] = /^(eyJ[\w-]+)\.([\w-]+)\.([\w-]*)$/.exec(jwt) ?? [];
  if (!header || !payload) return undefined;

  const content = decodePart(header) + decodePart(payload);
  const algorithm = /"alg"\s*:\s*"([A-Z]{2}\d{3})"/.exec(content)?.[1] ?? '';
  const expected = SIGNATURE_LENGTHS[algorithm] ?? USUAL_SIGNATURE_LENGTH;
  const usualSize = Math.floor(signature.length * 0.75) % RSA_SIZE_STEP_BYTES === 0;
  const longerRsa = /^[RP]S/.test(algorithm) && (usualSize || jwt === text.trim());
  return signature.length <= expected || longerRsa ? { jwt, content, whole: signature.length >= expected } : undefined;
}

export function decodePart(part: string): string {
  try {
    return atob(part.replaceAll('-', '+').replaceAll('_', '/'));
  } catch {
    return '';
  }
}
