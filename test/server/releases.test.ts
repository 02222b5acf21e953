import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { verifyCredential } from '@app/federation';
import { verifierOf } from '../publication/verifier.js';
import { createDatabase } from '../support/database.js';
import { startWorld } from '../support/issuers.js';
import { audit, logSettles, PASSED } from '../support/log.js';
import { signIn } from '../support/people.js';
import { runServerCommand } from '../support/server-process.js';
import { answersOf, IDENTITY } from './filled-registry.js';

const here = fileURLToPath(new URL('.', import.meta.url));

describe.each(readdirSync(join(here, 'releases')))('what version %s wrote', (version) => {
  const file = join(here, 'releases', version, 'registry.export');
  const { madeAt, secret, contents, answers } = JSON.parse(readFileSync(join(file, '../expected.json'), 'utf8'));

  /** On the day that it was made, and with no private host allowed, so that its waiting jobs reach nothing. */
  function open(databaseUrl: string, env = {}) {
    return startWorld({
      databaseUrl,
      clockOffsetSeconds: (Date.parse(madeAt) - Date.now()) / 1000,
      env: { IIR_SECRET: secret, IIR_ALLOW_PRIVATE_HOSTS: undefined, ...env },
    });
  }

  test('imports as an export, and gives the same answers', async () => {
    const DATABASE_URL = await createDatabase();
    expect(
      await runServerCommand(['import', file, '--continue-log'], { DATABASE_URL, IIR_SECRET: secret }),
    ).toMatchObject({ code: 0 });
    const world = await open(DATABASE_URL, IDENTITY);
    expect(await answersOf(world.registry, contents).finally(world.stop)).toMatchObject(answers);
  });

  test('migrates at start as a database, gives the same answers, and goes on working', async () => {
    const databaseUrl = await createDatabase();
    await promisify(execFile)(process.execPath, [join(here, 'restore-unmigrated.js'), file, databaseUrl]);
    const world = await open(databaseUrl, IDENTITY);
    expect(await answersOf(world.registry, contents)).toMatchObject(answers);

    await world.registry.restart({ env: { IIR_PUBLIC_URL: undefined } });
    const { token } = await signIn(world.url, contents.account);
    const { did } = await world.register({ ctid: contents.ctid, token });
    expect((await world.api('GET', `/oidfed/federation_fetch?sub=${did}`)).status).toBe(200);
    await logSettles(world.registry);
    for (const sub of [did, contents.dids[0]])
      expect((await world.api('GET', `/log/proof?sub=${encodeURIComponent(sub)}`)).status).toBe(200);
    await world.stop();
  });
});

test('the earlier holders of a database that 1.0.0 filled with moves are rebuilt from its events', async () => {
  const { secret, did, alpha, beta, diplomas } = JSON.parse(
    readFileSync(join(here, 'releases/1.0.0/moves.json'), 'utf8'),
  );
  const databaseUrl = await createDatabase();
  await promisify(execFile)(process.execPath, [
    join(here, 'restore-unmigrated.js'),
    join(here, 'releases/1.0.0/moves.export'),
    databaseUrl,
  ]);
  const world = await startWorld({ databaseUrl, env: { IIR_SECRET: secret, IIR_ALLOW_PRIVATE_HOSTS: undefined } });

  const { holders, interruptions } = await verifierOf(world.registry).signed('issuer_record', { sub: did });
  expect(holders.map(({ ctid, valid_from, valid_until }) => [ctid, valid_from, valid_until])).toEqual([
    [alpha, '2020-01-01', '2090-01-01'],
    [beta, undefined, '2091-01-01'],
    [alpha, undefined, undefined],
  ]);
  expect(interruptions.map(({ kind, reason }) => `${kind} ${reason}`)).toEqual([
    'suspended policy',
    'revoked retired',
    'revoked superseded',
    'organization_suspended compromised',
    'revoked policy',
  ]);
  const verdicts = await verifyCredential(JSON.stringify(diplomas), { registry: world.url });
  expect(verdicts.credentials.map(({ outcome, issuer }) => [outcome, issuer?.ctid])).toEqual([
    ['trusted', alpha],
    ['not_registered', undefined],
  ]);
  await logSettles(world.registry);
  expect(await audit(world.url)).toMatchObject(PASSED);
  await world.stop();
});
