import { memoryOf } from '../processes.js';
import { call, download, register, untilWarm } from './calls.js';
import { load } from './load.js';
import { figure, perSecond, progress } from './report.js';
import { alternate, timed } from './rounds.js';
import { giveOneInTenALogo } from './seed.js';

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
  const { core, rounds, seconds } = bench;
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
    await untilWarm(servers[name]);
  }

  const lookups = (server, { didsFile }) =>
    load(server, { seconds, didsFile, hot: server === servers.large ? HOT_ISSUERS : 0 });
  await both(1, lookups);
  const { usual, large } = await both(rounds, lookups);
  const what = `\`federation_fetch\`, nine in ten for the same ${figure(HOT_ISSUERS)}`;
  table.atLeast(
    what,
    0.7,
    `of the rate at ${figure(registries.usual.count)}`,
    large.rate / usual.rate,
    perSecond(large),
  );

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
  checkMemory(table, "the server's peak memory, through all of the above", servers.large);
  await Promise.all(Object.values(servers).map((server) => server.stop()));
}

/** One issuer in ten has the largest logo. The snapshot and the list are made while lookups turn the caches over. */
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
  checkMemory(table, "the server's peak memory, with logos, lookups and the snapshot", server);
  await server.stop();
}

export async function timeStart({ startRegistry, core }, { databaseUrl }) {
  const server = await startRegistry({ databaseUrl, core });
  const { ms } = await timed(() => download(server, '/readyz'));
  await server.stop();
  return { ms: server.startMs + ms };
}

function checkMemory(table, what, { pid }) {
  const { peak } = memoryOf(pid);
  table.check(what, `under ${MAX_MEGABYTES} MB`, `**${figure(peak)} MB**`, peak < MAX_MEGABYTES);
}
