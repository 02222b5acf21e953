import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateKey } from '../../dist/libs/did/src/index.js';
import { spawnNode } from '../processes.js';
import { CE } from '../registry.js';

/** Signs a file of new DIDs with `ce`, and gives the function that publishes it. */
export async function prepareUpload(folder, server, ctids, rows) {
  const lines = Array.from({ length: rows }, (_, row) => {
    const { did, keyFile } = generateKey();
    return `${ctids[row % ctids.length]},${did},"${keyFile.trim().replaceAll('"', '""')}"\n`;
  });
  writeFileSync(join(folder, 'upload.csv'), `CTID,DID,PrivateKey\n${lines.join('')}`);

  const env = { CE_IIR_URL: server.publicUrl, CE_TOKEN: server.adminToken, CE_CONFIG_DIR: folder };
  async function ce(...args) {
    const { ended, stderr } = spawnNode([CE, 'iir', 'bulk-upload-dids', ...args], { env, cwd: folder });
    if ((await ended) !== 0) throw new Error(`ce ${args[0]} failed:\n${stderr()}`);
  }
  await ce('sign-challenges', '--csv', 'upload.csv', '--output', 'signed.csv');
  return () => ce('publish', '--input', 'signed.csv', '--yes');
}
