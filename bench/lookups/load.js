import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import autocannon from 'autocannon';
import { cpuSeconds, isInstalled } from '../processes.js';

export const CONNECTIONS = 64;
export const TOOL = isInstalled('wrk') && !process.env.BENCH_WITHOUT_WRK ? 'wrk' : 'autocannon';

const SCRIPT = fileURLToPath(new URL('requests.lua', import.meta.url));

/**
 * One round of load on a server. `kind` is `registered`, `record`, `unknown` or `authorization`. With `hot`, nine
 * requests in ten are for that many of the DIDs. With `rate`, the connections pause so as to send about that many a second.
 */
export async function load(server, { kind = 'registered', hot = 0, rate, seconds, didsFile }) {
  const plan = { kind, hot, rate, seconds, didsFile, status: kind === 'unknown' ? 404 : 200 };
  const cpuBefore = cpuSeconds(server.pid);
  const round = await (TOOL === 'wrk' ? withWrk : withAutocannon)(server, plan);
  const cpu = cpuSeconds(server.pid) - cpuBefore;
  if (round.wrong > 0)
    throw new Error(`${round.wrong} of ${round.requests} ${kind} requests did not get ${plan.status}.`);
  return { ...round, rate: round.requests / round.seconds, cpuMicroseconds: (cpu / round.requests) * 1e6 };
}

async function withWrk({ url, publicUrl }, { kind, hot, rate, seconds, didsFile, status }) {
  const pauseMs = rate ? (CONNECTIONS / rate) * 1000 : 0;
  const options = ['-t1', `-c${CONNECTIONS}`, `-d${seconds}s`, '--timeout', '30s', '-s', SCRIPT, url];
  const scriptArguments = [kind, didsFile, hot, status, pauseMs, `${publicUrl}/oidfed`].map(String);
  const { stdout } = await promisify(execFile)('wrk', [...options, '--', ...scriptArguments]);
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

async function withAutocannon({ url, publicUrl }, { kind, hot, rate, seconds, didsFile, status }) {
  const dids = readFileSync(didsFile, 'utf8').trim().split('\n');
  const among = () => (hot > 0 && Math.random() < 0.9 ? Math.min(hot, dids.length) : dids.length);
  const anyDid = () => dids[Math.floor(Math.random() * among())];
  const question = { authority_id: `${publicUrl}/oidfed`, action: 'issue', resource: 'credential' };
  const next = {
    registered: () => ({ path: `/oidfed/federation_fetch?sub=${anyDid()}` }),
    record: () => ({ path: `/oidfed/issuer_record?sub=${anyDid()}` }),
    unknown: () => ({ path: `/oidfed/federation_fetch?sub=did:key:z6Mk${crypto.randomUUID()}` }),
    authorization: () => ({
      method: 'POST',
      path: '/trqp/authorization',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ entity_id: anyDid(), ...question }),
    }),
  }[kind];

  const latencies = [];
  let wrong = 0;
  const run = autocannon({
    url,
    connections: CONNECTIONS,
    duration: seconds,
    overallRate: rate && Math.ceil(rate),
    requests: [{ setupRequest: (request) => ({ ...request, ...next() }) }],
  });
  // Its own percentiles are in whole milliseconds.
  run.on('response', (_client, answered, _bytes, milliseconds) => {
    latencies.push(milliseconds);
    if (answered !== status) wrong += 1;
  });
  const { duration, errors } = await run;
  const p99Ms = Float64Array.from(latencies).sort()[Math.floor(latencies.length * 0.99)];
  return { requests: latencies.length, seconds: duration, p99Ms, wrong: wrong + errors };
}
