import { linkSync, symlinkSync } from 'node:fs';
import { generateKey } from '@app/did';
import { eventually } from '../support/wait.js';
import { csvOf, newRow, PUBLISH, SIGN, startBulkWorld, type BulkWorld } from './bulk-world.js';

let world: BulkWorld;
beforeAll(async () => (world = await startBulkWorld()));
afterAll(() => world.stop());

const newRows = (count: number) =>
  Array.from({ length: count }, () => newRow(world.ctid, { ValidUntil: '2030-05-31' }));
const requestsTo = (route: string) => world.proxy.sent.filter((exchange) => exchange.route === route);

describe('a private key in the wrong place', () => {
  const { privateKey, keyFile, did } = generateKey();
  const jwk = privateKey.keyObject.export({ format: 'jwk' });
  const pem = privateKey.keyObject.export({ type: 'pkcs8', format: 'pem' }).toString();
  const bareForms = [keyFile.trim(), Buffer.from(jwk.d!, 'base64url').toString('hex'), jwk.d!, pem.split('\n')[1]];
  const forms = [...bareForms, JSON.stringify(jwk), pem];

  /** No twelve characters of any spelling, in any letter case. */
  function expectNoKeyIn(run: ReturnType<BulkWorld['folder']>, input: string, ...printed: string[]) {
    const written = run
      .files()
      .filter((name) => name !== input && name !== 'in.csv')
      .map(run.read);
    const everything = [...printed, ...written, ...world.proxy.sent.map(({ whole }) => whole)].join('\n').toLowerCase();
    const pieces = bareForms.flatMap((form) => form.toLowerCase().match(/.{12}/g)!);
    expect(pieces.filter((piece) => everything.includes(piece))).toEqual([]);
  }

  /** The row with a key in each column, in place of its cell and joined to it; then slipped and badly quoted. */
  function slipped(row: Record<string, string>): string {
    const columns = Object.keys(row);
    const misplaced = forms.flatMap((form) =>
      columns.flatMap((column) =>
        [form, row[column] + form, `${row[column]} ${form}`].map((cell) => ({ ...row, [column]: cell })),
      ),
    );
    const unquoted = forms.flatMap((form) => {
      const cells = Object.values({ ...row, PrivateKey: form });
      const rotations = cells.map((_cell, by) => [...cells.slice(by), ...cells.slice(0, by)].join(','));
      return [...rotations, `,${cells.join(',')}`, cells.join(''), `${row.CTID},"${form}"x`, `${row.CTID},x"${form}`];
    });
    return `${csvOf([row, ...misplaced])}${unquoted.join('\n')}\n${row.CTID},"${bareForms[0]}`;
  }

  test('is neither sent, written nor printed by the signing step', async () => {
    const row = {
      CTID: world.ctid,
      DID: did,
      VerificationMethod: '',
      Algorithm: '',
      PrivateKey: bareForms[0],
      PrivateKeyFile: '',
      ValidFrom: '',
      ValidUntil: '',
    };
    const inDids = bareForms.flatMap((form) =>
      [`did:key:${form}`, `did:web:localhost:${form}`].map((DID) =>
        Object.values({ ...row, DID, PrivateKey: form }).join(','),
      ),
    );
    const run = world.folder(`${slipped(row)}\n${inDids.join('\n')}`);
    const [json, plain] = [await run.ce([...SIGN, '--json']), await run.ce([...SIGN.slice(0, -2), '--dry-run'])];
    expect(JSON.parse(json.stdout).failed).toBeGreaterThan(200);
    expect(requestsTo('challenges')).toHaveLength(1);
    expectNoKeyIn(run, 'in.csv', json.stdout, json.stderr, plain.stdout, plain.stderr);
  });

  test('is neither sent, written nor printed by the publishing step', async () => {
    const run = world.folder([{ CTID: world.ctid, DID: did, PrivateKey: bareForms[0] }]);
    await run.ce(SIGN);
    run.write('signed.csv', slipped(run.rows('signed.csv')[0]));
    const { stdout, stderr } = await run.ce([...PUBLISH, '--json']);
    expect(JSON.parse(stdout).failed).toBeGreaterThan(150);
    expect(await world.issuer(did)).toMatchObject({ status: 'active' });
    expectNoKeyIn(run, 'signed.csv', stdout, stderr);
  });

  test('is neither sent, written nor printed when organizations are onboarded', async () => {
    const run = world.folder(slipped({ CTID: world.addRecord(), LegalName: 'Example College' }));
    const { stdout, stderr } = await run.ce(['iir', 'org', 'add', '--csv', 'in.csv', '--json']);
    expect(JSON.parse(stdout).failed).toBeGreaterThan(50);
    expect(requestsTo('organizations')).not.toEqual([]);
    expectNoKeyIn(run, 'in.csv', stdout, stderr);
  });

  test('is not quoted when the file has no header', async () => {
    const run = world.folder(`${world.ctid},${did},${bareForms[0]}\n`);
    const { code, stdout, stderr } = await run.ce(SIGN);
    expect(code).toBe(1);
    expectNoKeyIn(run, 'in.csv', stdout, stderr);
  });
});

describe('a bad network', () => {
  test('answers 429 and 503 are tried again, no sooner than Retry-After says', async () => {
    const run = world.folder(newRows(2));
    world.proxy.meddle = (_exchange, response) => {
      const status = [503, 429][world.proxy.sent.length - 1];
      if (status) response.writeHead(status, status === 429 ? { 'retry-after': '2' } : {}).end();
      return Boolean(status);
    };
    await run.upload();
    const [, throttled, next] = world.proxy.sent;
    expect(next.at - throttled.at).toBeGreaterThanOrEqual(2000);
  });

  test('an answer that is lost after the registry has acted fails no row and registers nothing twice', async () => {
    const rows = newRows(3);
    const run = world.folder(rows);
    world.proxy.meddle = async ({ route }, response, forward) => {
      if (requestsTo(route).length > 1) return false;
      await forward();
      return Boolean(response.destroy());
    };
    await run.upload();
    expect(requestsTo('issuers')).toHaveLength(2);
    expect(await world.issuer(rows[2].DID)).toMatchObject({ status: 'active', validUntil: '2030-05-31' });
    const registered = "SELECT 1 FROM events WHERE type = 'issuer.registered' AND did = ANY($1)";
    expect(await world.registry.sql(registered, [rows.map(({ DID }) => DID)])).toHaveLength(rows.length);
  });

  test('a registry that stays away ends the run with exit code 3, and a second run finishes it', async () => {
    const rows = newRows(2);
    const run = world.folder(rows);
    await run.ce(SIGN);
    world.proxy.meddle = ({ route }, response) =>
      route === 'issuers' && Boolean(response.writeHead(503, { 'retry-after': '3600' }).end());
    expect(await run.ce(PUBLISH)).toMatchObject({ code: 3 });
    expect(await world.issuer(rows[0].DID)).toBeUndefined();

    world.proxy.meddle = undefined;
    expect(await run.ce(PUBLISH)).toMatchObject({ code: 0, stdout: expect.stringContaining('2 published') });
    expect(await world.issuer(rows[0].DID)).toMatchObject({ status: 'active' });
  });

  test("a challenge for another registry's audience is not signed", async () => {
    const run = world.folder(newRows(1));
    world.proxy.meddle = async (_exchange, response, forward) =>
      Boolean(response.end((await forward()).replaceAll(world.proxy.url, 'https://other.example')));
    expect(await run.ce(SIGN)).toMatchObject({ code: 1, stderr: expect.stringContaining('https://other.example') });
    expect(run.files()).toEqual(['in.csv']);
  });
});

test('Ctrl-C halfway through either step leaves earlier files as they were, and a second run finishes the rest', async () => {
  const run = world.folder(newRows(510));
  async function interrupt(args: string[], route: string) {
    world.proxy.sent = [];
    let answered = false;
    world.proxy.meddle = async (exchange, response, forward) => {
      if (exchange.route !== route) return false;
      if (requestsTo(route).length === 1) answered = Boolean(response.end(await forward()));
      return true;
    };
    const running = run.start(args);
    await eventually(() => answered && requestsTo(route).length === 2);
    running.child.kill('SIGINT');
    expect(await running.finished).toMatchObject({ code: 130, stderr: expect.stringContaining('again') });
    world.proxy.meddle = undefined;
  }

  run.write('signed.csv', 'earlier');
  await interrupt(SIGN, 'challenges');
  expect(run.files()).toEqual(['in.csv', 'signed.csv']);
  expect(run.read('signed.csv')).toBe('earlier');
  expect(await run.ce(SIGN)).toMatchObject({ code: 0 });

  await interrupt(PUBLISH, 'issuers');
  expect(run.files()).toEqual(['errors.csv', 'in.csv', 'signed.csv']);
  const rerun = JSON.parse((await run.ce([...PUBLISH, '--json'])).stdout);
  expect(rerun).toMatchObject({ succeeded: 510, failed: 0 });
  expect([10, 500]).toContain(rerun.alreadyDone);
});

test('an output never replaces the input, a key file or the other output, and a bad path is found first', async () => {
  const { PrivateKey, ...row } = newRow(world.ctid, { PrivateKeyFile: 'issuer.key' });
  const run = world.folder([row]);
  run.write('issuer.key', PrivateKey);
  symlinkSync('in.csv', run.path('soft.csv'));
  linkSync(run.path('in.csv'), run.path('hard.csv'));
  for (const output of ['soft.csv', 'hard.csv', 'issuer.key', './errors.csv', 'absent/signed.csv']) {
    expect(await run.ce([...SIGN, '-o', output])).toMatchObject({ code: 2 });
  }
  expect([run.read('in.csv'), run.read('issuer.key')]).toEqual([csvOf([row]), PrivateKey]);
  expect(run.files()).toEqual(['hard.csv', 'in.csv', 'issuer.key', 'soft.csv']);
  expect(world.proxy.sent).toEqual([]);
});

test('a progress bar with the time left shows on a terminal, and not in a pipe', async () => {
  const run = world.folder(newRows(2));
  const terminal = { TERM: 'xterm', NODE_OPTIONS: '--import=data:text/javascript,process.stderr.isTTY=true' };
  expect((await run.ce(SIGN, { env: terminal })).stderr).toMatch(/\rSigning \[#+\] 2\/2 rows, \d+ s left/);
  const { stdout, stderr } = await run.ce(PUBLISH);
  expect(stdout + stderr).not.toMatch(/\r|\[#| left/);
});
