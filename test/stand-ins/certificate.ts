import { generateKeyPairSync, sign } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A certificate for localhost, shared by all test processes. A process trusts it by NODE_EXTRA_CA_CERTS=caFile. */
export function testCertificate(): { key: string; cert: string; caFile: string } {
  const folder = join(tmpdir(), `iir-test-certificate-${process.getuid?.() ?? 'user'}`);
  const caFile = join(folder, 'certificate.pem');
  if (!existsSync(caFile)) createOnce(folder);
  return { key: readFileSync(join(folder, 'key.pem'), 'utf8'), cert: readFileSync(caFile, 'utf8'), caFile };
}

// Renaming a folder onto a filled one fails, so among parallel workers the first wins and all use its files.
function createOnce(folder: string): void {
  const draft = mkdtempSync(`${folder}-`);
  const { key, cert } = selfSignedCertificate();
  writeFileSync(join(draft, 'key.pem'), key, { mode: 0o600 });
  writeFileSync(join(draft, 'certificate.pem'), cert);
  try {
    renameSync(draft, folder);
  } catch {
    rmSync(draft, { recursive: true });
  }
}

/** A new certificate for a name and 127.0.0.1 (RFC 5280), written by hand so that the tests need no openssl. */
export function selfSignedCertificate(name = 'localhost'): { key: string; cert: string } {
  const { publicKey, privateKey: key } = generateKeyPairSync('ec', {
    namedCurve: 'P-256',
    publicKeyEncoding: { type: 'spki', format: 'der' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });
  const ecdsaWithSha256 = sequence(oid('2a8648ce3d040302'));
  const commonName = sequence(der(0x31, sequence(oid('550403'), der(0x0c, Buffer.from(name)))));
  const validity = sequence(der(0x17, Buffer.from('200101000000Z')), der(0x18, Buffer.from('21200101000000Z')));
  const names = sequence(der(0x82, Buffer.from(name)), der(0x87, Buffer.of(127, 0, 0, 1)));
  const subjectAltName = sequence(oid('551d11'), der(0x04, names));
  const version3 = der(0xa0, der(0x02, Buffer.of(2)));
  const serial = der(0x02, Buffer.of(1));
  const extensions = der(0xa3, sequence(subjectAltName));
  const body = sequence(version3, serial, ecdsaWithSha256, commonName, validity, commonName, publicKey, extensions);
  const certificate = sequence(body, ecdsaWithSha256, der(0x03, Buffer.of(0), sign('sha256', body, key)));
  const lines = certificate.toString('base64').replace(/.{1,64}/g, '$&\n');
  return { key, cert: `-----BEGIN CERTIFICATE-----\n${lines}-----END CERTIFICATE-----\n` };
}

function der(tag: number, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts);
  const size = content.length;
  const length = size < 0x80 ? [size] : size < 0x100 ? [0x81, size] : [0x82, size >> 8, size & 0xff];
  return Buffer.concat([Buffer.of(tag, ...length), content]);
}

const sequence = (...parts: Buffer[]) => der(0x30, ...parts);
const oid = (hex: string) => der(0x06, Buffer.from(hex, 'hex'));
