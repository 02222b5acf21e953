import { decodeJwt } from 'jose';
import pg from 'pg';
import { startDidHost } from '../stand-ins/did-host.js';
import { startWitness } from '../stand-ins/witness.js';
import { callApi, issuerPath, succeeded } from '../support/api.js';
import { query } from '../support/database.js';
import { embeddedUrl } from '../support/embedded.js';
import { documentWith, newKey, type World } from '../support/issuers.js';
import { logsOf } from '../support/log.js';
import { join, signIn, signUp } from '../support/people.js';
import type { Registry } from '../support/registry.js';
import { eventually } from '../support/wait.js';

const LOGO = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

/** An export keeps no settings. With these, a registry has the same identity on any port. */
export const IDENTITY = { IIR_PUBLIC_URL: 'https://registry.example' };

export type Contents = Awaited<ReturnType<typeof fillRegistry>>;

/** Puts a row in every table but the log's queue. Gives what is needed to ask about them. */
export async function fillRegistry(world: World) {
  const post = async (path: string, body: object = {}, token?: string) =>
    succeeded(await world.api('POST', path, body, token));
  const ctid = await world.addOrganization({ name: 'Université "Łódź" \\ 大学 🎓' });
  // Nothing listens there, so its deliveries keep waiting.
  await post('webhooks', { url: 'https://localhost:2/closed' });
  await post('peers', { entityId: 'https://peer.example/oidfed', name: 'Peer' });

  const { email, password, token } = await signUp(world.url);
  await expect(signIn(world.url, { email, password: 'not the right password' })).rejects.toThrow();
  await join(world.registry, { token }, ctid, 'admin');
  await post(`organizations/${ctid}/invitations`, { role: 'member' }, token);
  await post(
    'organizations',
    { ctid: world.addRecord({ name: 'Waiting College' }), legalName: 'Waiting, Inc.' },
    token,
  );
  const apiToken: string = (await post('tokens', { name: 'platform', ctids: [ctid] }, token)).token;

  const host = await startDidHost();
  const [did, first, second] = [host.did('college'), newKey(), newKey()];
  host.serve(did, documentWith(did, { first, second }));
  await world.register({ ctid, did, key: first, validFrom: '2020-01-01', validUntil: '2090-12-31', logo: LOGO });
  await world.register({ ctid, did, key: second, token: apiToken });
  await post(`organizations/${ctid}/signing-links`, { did }, token);
  await host.close();
  const sharer = await world.register({ ctid, key: first });
  await post(issuerPath(did, 'remove-key'), { thumbprint: first.thumbprint, reason: 'compromised' });

  const [revoked, suspended] = [await world.register(), await world.register()];
  await post(issuerPath(revoked.did, 'revoke'), { reason: 'retired', note: 'Closed.\nA second line,\twith a tab.' });
  await post(issuerPath(suspended.did, 'suspend'), { reason: 'policy' });
  const moved = await world.register();
  await post(issuerPath(moved.did, 'revoke'), { reason: 'retired' });
  await world.register({ ctid, key: moved.key, restore: true });
  await post('anchor/rotate-key');

  // Nothing listens there either, so the mail keeps waiting.
  const witness = await startWitness();
  witness.trust((await logsOf(world.url))[0].vkey);
  await world.registry.restart({
    env: {
      IIR_SMTP_URL: 'smtp://127.0.0.1:2',
      IIR_MAIL_FROM: 'a@registry.example',
      IIR_LOG_WITNESSES: witness.setting,
    },
  });
  await signUp(world.url);
  await eventually(async () => (await world.api('GET', '/log/status')).body.witnesses[0].size > 0);
  await world.registry.restart({ env: { IIR_SMTP_URL: undefined, IIR_LOG_WITNESSES: undefined } });
  await witness.close();
  const { DATABASE_URL, IIR_DATA_DIR } = world.registry.env;
  await query(
    DATABASE_URL ?? embeddedUrl(IIR_DATA_DIR!),
    "INSERT INTO notices SELECT max(id), 'admin' FROM events WHERE type = 'issuer.revoked'",
  );
  return { ctid, dids: [did, sharer.did, revoked.did, suspended.did], apiToken, account: { email, password } };
}

/** Holds the log during `work`, so that no server takes an entry off its queue. */
export async function withQueuedEntry<T>(databaseUrl: string, work: () => Promise<T>): Promise<T> {
  const holder = new pg.Client(databaseUrl);
  await holder.connect();
  await holder.query('BEGIN; SELECT FROM logs FOR UPDATE');
  const entry = { type: 'peer', at: new Date(), change: 'restated', entity_id: 'https://peer.example/oidfed' };
  await query(databaseUrl, 'INSERT INTO log_queue (entries) VALUES ($1)', [JSON.stringify(entry)]);
  return work().finally(() => holder.end());
}

/** What the registry says about its contents, less the times of signing. */
export async function answersOf({ url, adminToken }: Registry, { dids, ctid, apiToken }: Contents) {
  const signed = ['.well-known/openid-federation', 'federation_historical_keys'];
  for (const did of dids)
    signed.push(...['fetch', 'subordinate_events'].map((name) => `federation_${name}?sub=${encodeURIComponent(did)}`));
  const paths = [...signed, 'federation_list'].map((path) => `/oidfed/${path}`);
  paths.push('issuers', ...dids.map((did) => issuerPath(did)), 'organizations', `organizations/${ctid}/members`);
  paths.push('onboarding-requests', 'people', 'peers', 'webhooks', 'events');

  const answers: Record<string, unknown> = {};
  for (const path of paths) {
    const { status, body } = await callApi(url, 'GET', path, undefined, adminToken);
    const { iat, exp, ...claims } = typeof body === 'string' ? decodeJwt(body) : { body, iat: 0, exp: 0 };
    answers[path] = { status, ...claims };
  }
  answers.byApiToken = succeeded(await callApi(url, 'GET', 'organizations', undefined, apiToken));
  return answers;
}

export async function tableNames(databaseUrl: string): Promise<string[]> {
  const tables = await query<{ tablename: string }>(
    databaseUrl,
    "SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1",
  );
  return tables.map(({ tablename }) => tablename);
}

/** Every row of every table, but for transaction ids. */
export async function rowsOf(databaseUrl: string): Promise<Record<string, unknown[]>> {
  const rows: Record<string, unknown[]> = {};
  for (const name of await tableNames(databaseUrl)) {
    rows[name] = await query(databaseUrl, `SELECT to_jsonb(stored) - 'xid' AS row FROM ${name} AS stored ORDER BY 1`);
  }
  return rows;
}
