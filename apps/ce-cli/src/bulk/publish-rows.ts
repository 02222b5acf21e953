import type { UsableMethod } from '@app/did';
import { askInBatches } from './batch-routes.js';
import { readIssuerCells, type IssuerColumn } from './issuer-cells.js';
import { warnAboutKey } from './key-warnings.js';
import type { IssuerStep } from './options.js';
import { foreseen } from './problem-fixes.js';
import { findProvenMethod, readProofCells, type Proof, type PROOF_COLUMNS } from './proof-cells.js';
import { eachRow, type Row } from './row.js';
import { checkWithRegistry, hasKey, isRevoked, keepAgreeing, otherDates, type Checked } from './standing.js';

type Proven = Checked & Proof & { method: UsableMethod };

/** Publishes a batch of rows. It starts from what the registry has, so a second run does only what is left. */
export async function publishRows(
  rows: Row<IssuerColumn | keyof typeof PROOF_COLUMNS>[],
  step: IssuerStep,
): Promise<void> {
  const { client, dates, options } = step;
  const read = await eachRow(
    rows.map((row) => ({ row })),
    async ({ row }) => {
      const asked = await readIssuerCells(row, dates);
      return { ...asked, ...readProofCells(asked, row.cells) };
    },
  );
  const proven = await eachRow(await checkWithRegistry(step, read), (item) => ({
    ...item,
    method: findProvenMethod(item),
  }));
  const allowed = await eachRow(await keepAgreeing(proven), (item) => checkConsent(item, step));
  allowed.forEach(warnAboutKey);
  const present = allowed.filter(({ standing, method }) => hasKey(standing, method));
  const absent = allowed.filter(({ standing, method }) => !hasKey(standing, method));
  for (const item of present) item.row.wasDone = !otherDates(item);

  const registered = await register(absent, step);
  if (options.dryRun) return;
  const redated = [...present, ...registered].filter(otherDates);
  await askInBatches(client, 'issuer-updates', redated, ({ did, validFrom = null, validUntil = null }) => ({
    did,
    validFrom,
    validUntil,
  }));
}

function checkConsent<Item extends Checked>(item: Item, { options }: IssuerStep): Item {
  if (isRevoked(item) && !options.restore) throw foreseen('did_revoked', 'This DID was revoked.');
  const failure = options.update ? undefined : otherDates(item);
  if (failure) throw failure;
  return item;
}

async function register(items: Proven[], step: IssuerStep): Promise<Proven[]> {
  const { client, options } = step;
  const submitted = await askInBatches(client, 'proofs', items, ({ jwt }) => ({ jwt }), options);
  if (options.dryRun) return [];

  const answered = await askInBatches(
    client,
    'issuers',
    submitted.map(({ answer, ...item }) => ({ ...item, isNewProof: answer !== undefined })),
    ({ ctid, did, validFrom, validUntil }) => ({ ctid, did, validFrom, validUntil, restore: options.restore }),
  );
  const wentAsExpected = ({ isNewProof, answer, standing }: (typeof answered)[number]) =>
    isNewProof && answer?.outcome === (standing.issuer?.status === 'active' ? 'keys_added' : 'registered');
  const inDoubt = answered.filter((item) => !wentAsExpected(item));
  return [...answered.filter(wentAsExpected), ...(await confirm(inDoubt, step))];
}

/**
 * "Already submitted" and "already registered" may follow a lost answer, or another run at the same moment,
 * but also a proof that was spent on a key that has left since. Only the registry's present state tells which.
 */
async function confirm(items: Proven[], step: IssuerStep): Promise<Proven[]> {
  return eachRow(await checkWithRegistry(step, items), (item) => {
    if (hasKey(item.standing, item.method)) return checkConsent(item, step);
    throw foreseen(
      'proof_required',
      'This proof was submitted before, and no longer counts. The key is not registered.',
    );
  });
}
