import { crc32, deflateSync } from 'node:zlib';

export function badge(did: string, verificationMethod: string, date = '2024-06-01T09:00:00Z') {
  return {
    '@context': ['https://www.w3.org/ns/credentials/v2', 'https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json'],
    type: ['VerifiableCredential', 'OpenBadgeCredential'],
    name: 'Diplôme de soudure',
    issuer: { id: did, type: ['Profile'], name: 'The name that the credential claims' },
    validFrom: date,
    credentialSubject: { id: 'did:example:private-learner', type: ['AchievementSubject'] },
    proof: { type: 'DataIntegrityProof', proofPurpose: 'assertionMethod', verificationMethod, proofValue: 'z1111' },
  };
}

/** Its signature is nonsense, since the verifier says that it does not check it. */
export function jwtOf(claims: object, header: object): string {
  const parts = [{ alg: 'EdDSA', ...header }, claims].map((part) =>
    Buffer.from(JSON.stringify(part)).toString('base64url'),
  );
  return `${parts.join('.')}.c2lnbmF0dXJl`;
}

export function presentationOf(...credentials: unknown[]) {
  return { type: ['VerifiablePresentation'], holder: 'did:example:private-learner', verifiableCredential: credentials };
}

const TEXT_CHUNKS = {
  iTXt: (text: Buffer) => [Buffer.from('\0\0\0\0'), text],
  'compressed iTXt': (text: Buffer) => [Buffer.from('\x01\0en\0Abzeichen\0'), deflateSync(text)],
  tEXt: (text: Buffer) => [text],
  zTXt: (text: Buffer) => [Buffer.from('\0'), deflateSync(text)],
};

/** A PNG of one pixel, with the text after the image data. */
export function bakePng(
  text: string,
  kind: keyof typeof TEXT_CHUNKS = 'iTXt',
  keyword = 'openbadgecredential',
): Buffer {
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.from('00000001000000010800000000', 'hex')),
    chunk('tEXt', Buffer.from('Software\0A drawing program')),
    chunk('IDAT', deflateSync(Buffer.from([0, 0]))),
    chunk(kind.slice(-4), Buffer.concat([Buffer.from(`${keyword}\0`), ...TEXT_CHUNKS[kind](Buffer.from(text))])),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export function bakeSvg(content: string, prologue = '<?xml version="1.0" encoding="UTF-8"?>'): string {
  return `${prologue}
<svg xmlns="http://www.w3.org/2000/svg" xmlns:openbadges="https://purl.imsglobal.org/ob/v3p0" viewBox="0 0 8 8">
  ${content}
  <circle cx="4" cy="4" r="3"/>
</svg>`;
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  const framed = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  framed.writeUInt32BE(data.length);
  framed.writeUInt32BE(crc32(body), framed.length - 4);
  return framed;
}
