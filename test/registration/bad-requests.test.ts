import { didKeyOf } from '@app/did';
import { startWorld, type World } from '../support/issuers.js';

const MIB = 1024 * 1024;

let world: World;
beforeAll(
  async () =>
    void (world = await startWorld({ env: { IIR_RATE_LIMIT: '0', NODE_OPTIONS: '--max-old-space-size=192' } })),
);
afterAll(() => world.stop());

async function send(method: string, path: string, body?: string, type = 'application/json') {
  const headers = { authorization: `Bearer ${world.registry.adminToken}`, 'content-type': type };
  const response = await fetch(world.url + path, { method, headers, body, redirect: 'manual' });
  return { status: response.status, text: await response.text() };
}

test.each([
  ['/api/v1/proofs', MIB, '{"jwt":"x"}', 400],
  ['/api/v1/batches/proofs', 8 * MIB, '{"rows":[]}', 200],
])('%s takes a body of %d bytes, and not one more', async (path, limit, json, status) => {
  expect((await send('POST', path, json.padEnd(limit))).status).toBe(status);
  expect(await send('POST', path, json.padEnd(limit + 1))).toEqual({
    status: 413,
    text: expect.stringContaining('1 MiB, and a batch 8 MiB'),
  });
});

test('a batch takes 500 rows, and not one more', async () => {
  const rows = Array(500).fill({ jwt: 'x' });
  expect((await world.api('POST', 'batches/proofs', { rows })).body.results).toHaveLength(500);
  expect((await world.api('POST', 'batches/proofs', { rows: [...rows, {}] })).body).toMatchObject({
    status: 400,
    detail: 'rows is over the limit of 500 items.',
  });
});

test('a DID in a path may have 2,048 characters, and not one more', async () => {
  const show = async (length: number) =>
    (await world.api('GET', `issuers/${encodeURIComponent('did:web:a.example'.padEnd(length, ':a'))}`)).body;
  expect((await show(2048)).code).toBe('issuer_not_found');
  expect((await show(2049)).detail).toMatch(/limit of 2,048 characters/);
});

test.each([
  ['broken JSON', 'POST', '/api/v1/proofs', '{"jwt":', 'application/json', 400],
  ['a form', 'POST', '/api/v1/proofs', 'jwt=x', 'application/x-www-form-urlencoded', 415],
  [
    'deep nesting',
    'POST',
    '/api/v1/proofs',
    `{"jwt":${'['.repeat(200_000)}${']'.repeat(200_000)}}`,
    'application/json',
    400,
  ],
  ['a prototype', 'POST', '/api/v1/proofs', '{"__proto__":{"jwt":"x"}}', 'application/json', 400],
  ['a broken escape', 'GET', '/api/v1/issuers/%E0%A4%A', undefined, 'application/json', 400],
  ['an unknown route', 'GET', '/api/v1/nothing', undefined, 'application/json', 404],
])('%s gets a problem document', async (_fault, method, path, body, type, status) => {
  const answer = await send(method, path, body, type);
  expect(JSON.parse(answer.text)).toMatchObject({ status, code: expect.any(String), detail: expect.any(String) });
  expect(answer.status).toBe(status);
});

const ODD_TEXT = ['', '\0', 'a\ud800', '\u202e𝒳%_\\\'"', '9'.repeat(30), 'x'.repeat(3000)];
const ODD_VALUES = [...ODD_TEXT, undefined, null, true, -1, 1e308, [], [null], ['\0'], { a: {} }];

/** Walks both OpenAPI documents, so that a new route is covered without being listed here. */
test('no route answers 5xx to a wrong type, a missing member or odd Unicode in any one place', async () => {
  const { ctid, did, key } = await world.register();
  const good = {
    ctid,
    did,
    sub: did,
    ctids: [ctid],
    name: 'Name',
    legalName: 'Name',
    reason: 'policy',
    role: 'member',
    rows: [],
    thumbprint: key.thumbprint,
    id: ctid.slice(3),
    url: 'https://localhost:1/',
    entity_id: didKeyOf(key.publicKeyJwk),
    authority_id: `${world.url}/oidfed`,
    action: 'issue',
    resource: 'credential',
  };
  const encode = (value: unknown) => encodeURIComponent(String(value).replace(/\p{Cs}/gu, '\ufffd'));
  const failures: string[] = [];
  let calls = 0;

  for (const name of ['federation', 'registry']) {
    const document = (await world.api('GET', `/swagger/${name}.json`)).body;
    const resolve = (schema) => (schema?.$ref ? document.components.schemas[schema.$ref.split('/').pop()] : schema);
    for (const [template, operations] of Object.entries<object>(document.paths)) {
      for (const [method, { parameters = [], requestBody }] of Object.entries(operations)) {
        const schema = resolve(Object.values<{ schema: object }>(requestBody?.content ?? {})[0]?.schema);
        const members = Object.keys(schema?.properties ?? {});
        const call = async (odd: Record<string, unknown>, wholeBody?: unknown) => {
          const valueOf = (place: string, required: boolean) =>
            place in odd ? odd[place] : required ? (good[place] ?? good.id) : undefined;
          const query = parameters
            .filter(
              (parameter) => parameter.in === 'query' && valueOf(parameter.name, parameter.required) !== undefined,
            )
            .flatMap((parameter) =>
              [valueOf(parameter.name, true)].flat().map((value) => `${parameter.name}=${encode(value)}`),
            );
          const path = `${template.replace(/{(\w+)}/g, (_match, place) => encode(valueOf(place, true)))}?${query.join('&')}`;
          const body = Object.fromEntries(
            members.map((member) => [member, valueOf(member, schema.required?.includes(member))]),
          );
          const json = requestBody && JSON.stringify(wholeBody === undefined ? body : wholeBody);
          const { status, text } = await send(method.toUpperCase(), path, json);
          calls++;
          if (status >= 500)
            failures.push(`${method} ${path.slice(0, 120)} ${json?.slice(0, 120)}: ${status} ${text.slice(0, 80)}`);
        };
        for (const { name: place } of parameters)
          for (const odd of [...ODD_TEXT, undefined, ['a', 'b']]) await call({ [place]: odd });
        for (const member of members) for (const odd of ODD_VALUES) await call({ [member]: odd });
        if (requestBody) for (const wholeBody of [null, [], 'text', 7]) await call({}, wholeBody);
      }
    }
  }
  expect(failures).toEqual([]);
  expect(calls).toBeGreaterThan(1000);
});
