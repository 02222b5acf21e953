import type { World } from '../support/issuers.js';

const TABLES = ['organizations', 'challenges', 'proofs', 'issuers', 'issuer_keys', 'interruptions', 'events'];

async function fingerprint({ registry }: World) {
  const digests = TABLES.map(
    (table) => `(SELECT md5(string_agg(t::text, '' ORDER BY t::text)) FROM ${table} t) AS ${table}`,
  );
  return registry.sql(`SELECT ${digests.join(', ')}`);
}

/** Expects a call to be refused with this code and cause, and to leave every table as it was. */
export async function expectRefusal(
  world: World,
  [method, path, body]: [string, string, unknown?],
  code: string,
  cause: RegExp,
) {
  const before = await fingerprint(world);
  const answer = await world.api(method, path, body);
  expect(answer.body).toMatchObject({ code, status: answer.status, detail: expect.stringMatching(cause) });
  expect(answer.headers.get('content-type')).toMatch(/^application\/problem\+json/);
  expect(await fingerprint(world)).toEqual(before);
  return answer.body;
}
