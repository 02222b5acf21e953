import { DidError, signProof, type Challenge } from '@app/did';
import { checkChallenge } from '../challenge/check-challenge.js';
import { askInBatches } from './batch-routes.js';
import { readIssuerCells, type Asked, type IssuerColumn } from './issuer-cells.js';
import type { IssuerStep } from './options.js';
import { keyColumn, readKeyCells, type KeyRow } from './key-cells.js';
import type { KeyOpener } from './key-opener.js';
import { warnAboutKey } from './key-warnings.js';
import { addWarning, eachRow, RowError, type Row } from './row.js';
import { findSigner, type Signer } from './signing-method.js';
import { checkWithRegistry, isRevoked, keepAgreeing, otherDates } from './standing.js';

/** Signs a batch of rows. A challenge is asked for only once its row has passed every check. */
export async function signRows(
  rows: (Row<IssuerColumn> & KeyRow)[],
  step: IssuerStep,
  spreadsheet: string,
  openKey: KeyOpener,
): Promise<void> {
  const { dates, options } = step;
  const read = await eachRow(
    rows.map((row) => ({ row })),
    async ({ row }) => ({
      ...(await readIssuerCells(row, dates)),
      keys: await readKeyCells(row, spreadsheet, openKey),
      statedAlgorithm: row.cells.Algorithm,
    }),
  );
  const matched = await eachRow(await checkWithRegistry(step, read), (item) => ({
    ...item,
    ...findSigner(item, item.keys, item.statedAlgorithm),
  }));
  const ready = await keepAgreeing(matched);
  if (!options.dryRun) await signAll(ready, step);

  for (const item of ready) {
    // Such a row is signed all the same, so that publishing with the flag is all that is left to do.
    if (!options.update) item.row.failure ??= otherDates(item);
    if (!options.restore && isRevoked(item))
      addWarning(item.row, 'The DID was revoked. Publishing it needs --restore.');
    warnAboutKey(item);
  }
}

async function signAll(items: (Asked & Signer)[], { client }: IssuerStep): Promise<void> {
  const challenged = await askInBatches(client, 'challenges', items, ({ ctid, did, method }) => ({
    ctid,
    did,
    verificationMethods: [method.id],
  }));
  await eachRow(challenged, ({ row, ctid, method, key, algorithm, validFrom, validUntil, answer }) => {
    const challenge = answer.challenges?.[0] ?? ({} as Challenge);
    checkChallenge(challenge, { url: client.url, verificationMethod: method.id, ctid });
    try {
      row.checked.ProofJWT = signProof(challenge, key, algorithm);
    } catch (error) {
      if (!(error instanceof DidError)) throw error;
      throw new RowError('key_invalid', keyColumn(row), error.message, 'Export the private key again.');
    }
    row.checked.Challenge = challenge.challenge;
    row.checked.ValidFrom = asOfficialDate(validFrom);
    row.checked.ValidUntil = asOfficialDate(validUntil);
  });
}

/** Excel leaves this spelling alone, while it would save 2026-05-06 as 5/6/2026 or as 06/05/2026, by region. */
function asOfficialDate(date: string | undefined): string | undefined {
  return date && `${date}T00:00:00Z`;
}
