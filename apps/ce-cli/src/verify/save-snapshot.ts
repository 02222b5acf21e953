import { Readable } from 'node:stream';
import { verifySnapshot } from '@app/federation';
import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { writeWhole } from '../files/write-whole.js';
import { registryUrl } from '../registry/connect.js';
import { fields } from '../terminal/layout.js';
import { note, printResult } from '../terminal/output.js';
import { downloadSnapshot } from './download-snapshot.js';
import { refuseWrongUsage } from './outcomes.js';

interface SnapshotOptions extends GlobalOptions {
  output: string;
  anchorKey?: string;
}

/** The download is checked before it is written, so a bad one never replaces a good one. */
export async function saveSnapshot(options: SnapshotOptions): Promise<void> {
  const { output: file, anchorKey } = options;
  const chunks = await downloadSnapshot(await registryUrl(options));
  const result = await verifySnapshot(Readable.from(chunks), { anchorKey });
  refuseWrongUsage(result);
  const { anchor, snapshot } = result;
  if (!anchor || !snapshot) throw new CeError('refused', `${result.summary} Nothing was saved.`, result.outcome);
  await writeWhole(file, chunks);

  printResult(
    options,
    { file, registry: anchor.entityId, anchorKey: anchor.key, ...snapshot },
    fields({
      File: file,
      Registry: anchor.entityId,
      Issuers: snapshot.count,
      Made: snapshot.createdAt,
      Expires: snapshot.expiresAt,
      'Anchor key': anchor.key,
    }),
  );
  if (!options.json) note('', `To verify with it: ce iir verify DID --snapshot FILE --anchor-key ${anchor.key}`);
}
