import { fromBase64, pemBlocks, withoutLineBreaks } from './encodings.js';
import { jwkOfOpensshSecret, readOpensshFile } from './files/openssh.js';
import { LockedKey } from './locked-key.js';
import { keysFromDer } from './private-key-bytes.js';
import { keysFromJwk } from './private-key-jwk.js';
import type { PrivateKey } from './private-key.js';

// OpenSSL's older encryption, with the headers of RFC 1421, section 4.6.1.
const WITH_HEADERS =
  /BEGIN ([A-Z]{2,3} PRIVATE KEY)-----[^-]{0,80}Proc-Type: ?4,ENCRYPTED[^-]{0,80}DEK-Info: ?([\w-]{1,30},[\dA-F]{16,32})([^-]*)-----END /;

export function keysFromPem(text: string): PrivateKey[] {
  const [, label, cipher, body = ''] = WITH_HEADERS.exec(text) ?? [];
  const encrypted = fromBase64(withoutLineBreaks(body));
  if (encrypted) {
    // Written out again, since OpenSSL insists on the line breaks that a cell or a setting loses.
    const lines = encrypted.toString('base64').replace(/.{1,64}/g, '$&\n');
    const pem = `-----BEGIN ${label}-----\nProc-Type: 4,ENCRYPTED\nDEK-Info: ${cipher}\n\n${lines}-----END ${label}-----\n`;
    throw new LockedKey({ kind: 'pem', pem });
  }
  return pemBlocks(text).flatMap(keysFromBlock);
}

function keysFromBlock({ label, der }: { label: string; der: Buffer | undefined }): PrivateKey[] {
  if (!der || !label.endsWith('PRIVATE KEY')) return [];
  if (label !== 'OPENSSH PRIVATE KEY') return keysFromDer(der);
  const file = readOpensshFile(der);
  if (file.cipher !== 'none') throw new LockedKey({ kind: 'openssh', file });
  const jwk = jwkOfOpensshSecret(file.secret);
  return jwk ? keysFromJwk(jwk) : [];
}
