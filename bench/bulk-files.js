import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateKey } from '../dist/libs/did/src/index.js';

/** Writes `records/`, `organizations.csv` and `issuers.csv`, whose rows take the organizations in turn. */
export function writeBulkFiles(folder, { rows, organizations }) {
  const ctids = Array.from({ length: organizations }, () => `ce-${randomUUID()}`);
  mkdirSync(join(folder, 'records'));
  for (const [index, ctid] of ctids.entries()) {
    const record = {
      '@type': 'ceterms:CredentialOrganization',
      'ceterms:ctid': ctid,
      'ceterms:name': { 'en-US': `College ${index}` },
      'ceterms:subjectWebpage': `https://college-${index}.example`,
    };
    writeFileSync(join(folder, 'records', `${ctid}.json`), JSON.stringify(record));
  }
  const names = ctids.map((ctid, index) => `${ctid},College ${index} Inc.`);
  writeFileSync(join(folder, 'organizations.csv'), ['CTID,LegalName', ...names].join('\r\n'));

  const issuers = Array.from({ length: rows }, (_, index) => {
    const { did, keyFile } = generateKey();
    const method = `${did}#${did.slice('did:key:'.length)}`;
    return [ctids[index % organizations], did, method, 'Ed25519', keyFile.trim(), '05/31/2026', '05/31/2030'].join(',');
  });
  const header = 'CTID,DID,VerificationMethod,Algorithm,PrivateKey,ValidFrom,ValidUntil';
  writeFileSync(join(folder, 'issuers.csv'), [header, ...issuers].join('\r\n'));
}
