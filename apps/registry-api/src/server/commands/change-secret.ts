import { renameSync } from 'node:fs';
import { checkedMigrations, withSchemaLock } from '../../platform/database/open-database.js';
import { sealAgain } from '../../platform/database/sealed-values.js';
import { CommandError } from '../../platform/operations/command-error.js';
import { SecretBox } from '../../platform/settings/secret-box.js';
import { newSecret, readSecretFile, writeSecretFile } from '../../platform/settings/secret-files.js';
import { secretVariable } from '../../platform/settings/variables.js';
import type { Storage } from './storage.js';
import { refuseWhileInUse, withDatabase } from './with-database.js';

export function changeSecret(): Promise<void> {
  return withDatabase('existing', async (dataSource, storage) => {
    const { secretFile, settings } = storage;
    const next = nextSecret(storage);
    await withSchemaLock(dataSource, async (runner) => {
      await refuseWhileInUse(runner.manager, storage);
      await checkedMigrations(runner);
      await sealAgain(runner.manager, new SecretBox(settings.secret), new SecretBox(next));
      // On disk before the commit, so that no crash leaves the database sealed with a secret that is nowhere.
      if (secretFile) writeSecretFile(`${secretFile}.new`, next);
    });
    if (secretFile) renameSync(`${secretFile}.new`, secretFile);
    const where = secretFile ? `The new one is in ${secretFile}.` : 'Set IIR_SECRET to the new one on every server.';
    console.log(`The secret is changed. ${where}\nEarlier exports still need the old one, so make a new export now.`);
  });
}

function nextSecret({ secretFile }: Storage): string {
  const given = process.env.IIR_NEW_SECRET?.trim();
  if (!given && secretFile) return readSecretFile(`${secretFile}.new`) ?? newSecret();
  const { data, error } = secretVariable.safeParse(given ?? '');
  if (error) throw new CommandError(`IIR_NEW_SECRET, the secret to change to, ${error.issues[0]?.message}.`);
  return data;
}
