import { memoryOf } from '../processes.js';
import { query } from '../registry.js';
import { askForEachRecord, call, download, register, untilWarm } from './calls.js';
import { load } from './load.js';
import { figure, perSecond, progress } from './report.js';
import { alternate, median, timed } from './rounds.js';
import { prepareUpload } from './upload.js';
import { startBaseline, startFloor, startNginx } from './yardsticks.js';

const LIST = '/oidfed/federation_list';

/** The targets at the usual size, but for the one that adds issuers. Gives the function that measures that one. */
export async function measureUsualSize(bench, registry, table) {
  const { core, rounds, seconds } = bench;
  const { databaseUrl, didsFile, samples } = registry;
  const ours = await bench.startRegistry({ databaseUrl, core });
  const floor = await startFloor(ours, samples[0].did, core);
  const loadOn = (server, options) => load(server, { seconds, didsFile, ...options });
  await untilWarm(ours);
  await askForEachRecord(ours, didsFile);

  progress('Full load');
  const baseline = await startBaseline(databaseUrl, core);
  const nginx = await startNginx(bench, ours, registry);
  const contenders = {
    floor: () => loadOn(floor),
    registered: () => loadOn(ours),
    ...(nginx && { nginx: () => loadOn(nginx) }),
    record: () => loadOn(ours, { kind: 'record' }),
    unknown: () => loadOn(ours, { kind: 'unknown' }),
    authorization: () => loadOn(ours, { kind: 'authorization' }),
    baseline: () => loadOn(baseline),
  };
  await alternate(1, contenders);
  const full = await alternate(rounds, contenders);
  await Promise.all([baseline.stop(), nginx?.stop()]);
  const share = (name, of = 'floor') => [full[name].rate / full[of].rate, perSecond(full[name])];
  table.note('the floor', perSecond(full.floor));
  table.note('the baseline', perSecond(full.baseline));
  table.atLeast('`federation_fetch`, registered', 0.75, 'of the floor', ...share('registered'));
  table.atLeast('`federation_fetch`, registered', 8, 'times the baseline', ...share('registered', 'baseline'));
  if (nginx) {
    table.note('nginx on ready files', perSecond(full.nginx));
    table.note('`federation_fetch`, registered', `${figure(full.registered.rate / full.nginx.rate, 2)} of nginx`);
  }
  table.atLeast('`issuer_record`', 0.75, 'of the floor', ...share('record'));
  table.atLeast('`federation_fetch`, unknown DIDs', 0.75, 'of the floor', ...share('unknown'));
  await checkUnknownCostsNothing(table, ours, () => loadOn(ours, { kind: 'unknown', seconds: seconds * 3 }));
  table.atLeast('`POST /trqp/authorization`', 0.4, 'of the floor', ...share('authorization'));

  const rate = full.registered.rate / 2;
  async function compareLatency(what, most, count, before = () => undefined) {
    progress(`Half load${what}`);
    const round = (server) => async () => (await before(), loadOn(server, { rate }));
    const half = await alternate(count, { floor: round(floor), ours: round(ours) });
    table.atMost(
      `99th percentile at ${figure(half.ours.rate)}/s${what}`,
      most,
      "times the floor's",
      half.ours.p99Ms,
      half.floor.p99Ms,
    );
  }
  const rotate = (compromised) => () => call(ours, 'anchor/rotate-key', { compromised });
  await compareLatency('', 3, rounds);
  await compareLatency(', after a planned rotation', 10, Math.min(rounds, 3), rotate(false));
  await compareLatency(', after a rotation for compromise', 10, Math.min(rounds, 3), rotate(true));
  await checkList(table, ours, samples[0].ctid);
  await Promise.all([ours.stop(), floor.stop()]);

  return async () => {
    const server = await bench.startRegistry({ databaseUrl, core });
    const sameFloor = await startFloor(server, samples[0].did, core);
    await checkDuringUpload(bench, table, { ours: server, floor: sameFloor }, samples, (on) =>
      loadOn(on, { rate, seconds: 2 }),
    );
    await Promise.all([server.stop(), sameFloor.stop()]);
  };
}

/** Lookups have a pool of their own, whose connections show when they last ran a query. */
async function checkUnknownCostsNothing(table, ours, run) {
  const lastQuery = async () => {
    const sql =
      "SELECT coalesce(max(query_start), 'epoch') AS at FROM pg_stat_activity WHERE application_name = 'iir-lookups'";
    return (await query(ours.databaseUrl, sql))[0].at;
  };
  const before = { at: await lastQuery(), memory: memoryOf(ours.pid).now };
  const { requests } = await run();
  const queried = (await lastQuery()) > before.at;
  const growth = memoryOf(ours.pid).now - before.memory;
  const measured = `${queried ? 'queries' : 'no query'} and ${figure(growth, 1)} MB more after ${figure(requests)} DIDs`;
  table.check('`federation_fetch`, unknown DIDs', 'no query, no growth in memory', measured, !queried && growth < 5);
}

/** A conditional request has no body to send, so its time shows whether the list had to be built. */
async function checkList(table, ours, ctid) {
  const gzip = { 'accept-encoding': 'gzip' };
  const plain = await download(ours, LIST);
  const packed = await download(ours, LIST, gzip);
  const ask = () => timed(() => download(ours, LIST, { ...gzip, 'if-none-match': '*' }));
  const { first, again } = await alternate(5, { first: () => register(ours, ctid).then(ask), again: ask });
  const changed = (await download(ours, LIST)).headers.etag !== plain.headers.etag;
  table.check(
    '`federation_list`',
    'ready bytes, compressed on request, rebuilt when asked for after a change',
    `${figure(plain.bytes / 1000)} kB, ${figure(packed.bytes / 1000)} kB gzipped; ${figure(first.ms, 1)} ms after a change, then ${figure(again.ms, 1)} ms`,
    changed && packed.bytes < plain.bytes && again.ms < first.ms,
  );
}

/** `ce` publishes to our server while the rounds alternate, so the floor shares its core with the same work. */
async function checkDuringUpload({ folder, uploadRows }, table, servers, samples, run) {
  progress('Half load, during a bulk upload');
  const publish = await prepareUpload(
    folder,
    servers.ours,
    samples.map(({ ctid }) => ctid),
    uploadRows,
  );
  await untilWarm(servers.ours);
  for (const server of Object.values(servers)) await run(server);

  let uploading = true;
  const upload = publish().finally(() => (uploading = false));
  const pairs = [];
  for (;;) {
    const pair = { floor: await run(servers.floor), ours: await run(servers.ours) };
    if (uploading || pairs.length === 0) pairs.push(pair);
    if (!uploading) break;
  }
  await upload;
  const of = (name, member) => median(pairs.map((pair) => pair[name][member]));
  table.atMost(
    `99th percentile at ${figure(of('ours', 'rate'))}/s, during a bulk upload`,
    10,
    "times the floor's",
    of('ours', 'p99Ms'),
    of('floor', 'p99Ms'),
  );
}
