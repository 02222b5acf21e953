import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { memoryOf } from '../processes.js';
import { call, download, metric, register, untilWarm } from './calls.js';
import { load } from './load.js';
import { figure, perSecond, progress } from './report.js';
import { alternate, timed } from './rounds.js';
import { giveOneInTenALogo } from './seed.js';
import { startFloor } from './yardsticks.js';

const HOT_ISSUERS = 10_000;
const MAX_MEGABYTES = 400;

const SEARCHES = {
  'the start of a name': ({ name }) => name.slice(0, 6),
  'words of a name': ({ name }) => name.split(' ').reverse().join(' '),
  'a common word': () => 'college',
  'a DID': ({ did }) => did,
  'a CTID': ({ ctid }) => ctid,
};

/** The targets at the large size, each against the same work at the usual size. */
export async function compareSizes(bench, registries, table) {
  const { core, rounds } = bench;
  const than = `times as long as at ${figure(registries.usual.count)}`;
  const servers = {};
  const both = (count, work) =>
    alternate(count, {
      usual: (round) => work(servers.usual, registries.usual, round),
      large: (round) => work(servers.large, registries.large, round),
    });
  async function compare(what, most, count, work) {
    const { usual, large } = await both(count, work);
    table.atMost(what, most, than, large.ms, usual.ms);
  }

  progress('Both sizes');
  await compare('start to ready', 12, Math.min(rounds, 3), (_server, registry) => timeStart(bench, registry));
  for (const [name, { databaseUrl }] of Object.entries(registries)) {
    servers[name] = await bench.startRegistry({ databaseUrl, core });
    const { ms } = await timed(() => untilWarm(servers[name]));
    const megabytes = (await metric(servers[name], 'iir_answer_store_bytes')) / 1e6;
    const what = `signing ${figure(registries[name].count)} statements ahead`;
    table.note(what, `${figure(ms / 1000)} s, and ${figure(megabytes)} MB of disk`);
  }
  await compareLookups(bench, servers, registries, table);

  await compare('a registration', 2, 41, (server, { samples }, round) =>
    timed(() => register(server, samples[round].ctid)),
  );
  for (const [kind, textOf] of Object.entries(SEARCHES)) {
    await compare(`a directory search for ${kind}`, 2, 21, (server, { samples }, round) =>
      timed(() => call(server, `issuers?q=${encodeURIComponent(textOf(samples[round]))}`)),
    );
  }
  await compare('the list, after a change', 12, 5, async (server, { samples }) => {
    await register(server, samples[0].ctid);
    return timed(() => download(server, '/oidfed/federation_list'));
  });
  await compare('the snapshot', 12, 1, (server) => timed(() => download(server, '/oidfed/snapshot')));
  await compare('a rotation for compromise, to the first new statement', 12, 5, (server, { samples }) =>
    timed(async () => {
      await call(server, 'anchor/rotate-key', { compromised: true });
      await call(server, `/oidfed/federation_fetch?sub=${samples[0].did}`);
    }),
  );
  checkMemory(table, "the server's peak memory, through all of the above", memoryOf(servers.large.pid));
  await Promise.all(Object.values(servers).map((server) => server.stop()));
}

async function compareLookups({ core, rounds, seconds }, servers, { usual, large }, table) {
  const floor = await startFloor(servers.large, large.samples[0].did, core);
  const contenders = {
    floor: () => load(floor, { seconds, didsFile: large.didsFile }),
    even: () => load(servers.large, { seconds, didsFile: large.didsFile }),
    hot: () => load(servers.large, { seconds, didsFile: large.didsFile, hot: HOT_ISSUERS }),
    usual: () => load(servers.usual, { seconds, didsFile: usual.didsFile }),
  };
  await alternate(1, contenders);
  const full = await alternate(rounds, contenders);
  await floor.stop();
  const share = (name, of) => [full[name].rate / full[of].rate, perSecond(full[name])];
  table.note('the floor', perSecond(full.floor));
  table.atLeast('`federation_fetch`, drawn evenly', 0.5, 'of the floor', ...share('even', 'floor'));
  const hot = `\`federation_fetch\`, nine in ten for the same ${figure(HOT_ISSUERS)}`;
  table.atLeast(hot, 0.8, `of the rate at ${figure(usual.count)}`, ...share('hot', 'usual'));
}

/** One issuer in ten has the largest logo, more than the store takes. The snapshot and the list are made under load. */
export async function measureWithLogos(bench, registry, table) {
  progress('Logos');
  await giveOneInTenALogo(registry);
  const server = await bench.startRegistry({ databaseUrl: registry.databaseUrl, core: bench.core });
  await untilWarm(server);
  const lookups = () => load(server, { seconds: bench.seconds, didsFile: registry.didsFile });
  await lookups();
  let downloading = true;
  const downloads = download(server, '/oidfed/federation_list', { 'accept-encoding': 'gzip' })
    .then(() => download(server, '/oidfed/snapshot'))
    .finally(() => (downloading = false));
  for (let round = 0; downloading && round < bench.rounds * 2; round += 1) await lookups();
  await downloads;
  checkMemory(table, "the server's peak memory, with logos, lookups and the snapshot", memoryOf(server.pid));
  await server.stop();
}

export async function measureExport({ folder, spawnCommand, core }, { databaseUrl }, table) {
  progress('Export');
  const startedAt = performance.now();
  const { child, ended, stderr } = spawnCommand(['export', join(folder, 'export.gz')], { databaseUrl, core });
  let peak = 0;
  for (; child.exitCode === null && child.signalCode === null; await sleep(100)) {
    try {
      peak = Math.max(peak, memoryOf(child.pid).peak);
    } catch {
      // It has just ended.
    }
  }
  if ((await ended) !== 0) throw new Error(`The export failed:\n${stderr()}`);
  table.note('the export, with logos', `${figure((performance.now() - startedAt) / 1000)} s`);
  checkMemory(table, "the export's peak memory, with logos", { peak });
}

export async function timeStart({ startRegistry, core }, { databaseUrl }) {
  const server = await startRegistry({ databaseUrl, core });
  const { ms } = await timed(() => download(server, '/readyz'));
  await server.stop();
  return { ms: server.startMs + ms };
}

function checkMemory(table, what, { peak }) {
  table.check(what, `under ${MAX_MEGABYTES} MB`, `**${figure(peak)} MB**`, peak < MAX_MEGABYTES);
}
