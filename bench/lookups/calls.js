import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { generateKey, signProof } from '../../dist/libs/did/src/index.js';

/** A path without a leading slash is under /api/v1/. With a body it is a POST. Any status but a 2xx throws. */
export async function call({ url, adminToken }, path, body) {
  const response = await fetch(url + (path.startsWith('/') ? path : `/api/v1/${path}`), {
    method: body ? 'POST' : 'GET',
    headers: { authorization: `Bearer ${adminToken}`, ...(body && { 'content-type': 'application/json' }) },
    body: body && JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${path} gave ${response.status}: ${await response.text()}`);
  return response.headers.get('content-type').includes('json') ? response.json() : response.text();
}

/** Counts the bytes as they were sent, and neither keeps nor unpacks them. */
export async function download({ url }, path, headers = {}) {
  const [response] = await once(get(url + path, { headers }), 'response');
  if (response.statusCode >= 400) throw new Error(`${path} gave ${response.statusCode}.`);
  let bytes = 0;
  for await (const chunk of response) bytes += chunk.length;
  return { status: response.statusCode, headers: response.headers, bytes };
}

export async function register(server, ctid) {
  const { privateKey, did } = generateKey();
  const { challenges } = await call(server, 'challenges', { ctid, did });
  await call(server, 'proofs', { jwt: signProof(challenges[0], privateKey) });
  await call(server, 'issuers', { ctid, did });
}

export async function metric(server, name) {
  return Number(new RegExp(`^${name}\\S* (\\S+)`, 'm').exec(await call(server, '/metrics'))[1]);
}

/** Waits until the server has stopped signing statements ahead. */
export async function untilWarm(server) {
  for (let before; ; await sleep(1000)) {
    const held = await metric(server, 'iir_statement_cache_entries');
    if (held === before) return;
    before = held;
  }
}

/** A record is signed when it is first asked for. */
export async function askForEachRecord(server, didsFile) {
  const dids = readFileSync(didsFile, 'utf8').trim().split('\n').values();
  const ask = async () => {
    for (const did of dids) await download(server, `/oidfed/issuer_record?sub=${did}`);
  };
  await Promise.all(Array.from({ length: 64 }, ask));
}
