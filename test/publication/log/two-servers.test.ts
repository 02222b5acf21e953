import { setTimeout as sleep } from 'node:timers/promises';
import { generateKey, signProof } from '@app/did';
import fc from 'fast-check';
import { callApi, issuerPath, succeeded } from '../../support/api.js';
import { startWorld } from '../../support/issuers.js';
import { audit, logSettles, logsOf, PASSED, readLog, rootOf } from '../../support/log.js';
import { startRegistry } from '../../support/registry.js';
import { eventually } from '../../support/wait.js';

const KILLS = Number(process.env.IIR_SOAK_KILLS ?? 4);
const SEED = Number(process.env.IIR_SOAK_SEED ?? 1);

test(
  `through ${KILLS} kills of two servers, each change is logged once, and every checkpoint is part of the last`,
  async () => {
    const world = await startWorld({ env: { IIR_RATE_LIMIT: '0' } });
    const env = { IIR_RATE_LIMIT: '0', IIR_PUBLIC_URL: world.url };
    const servers = [world.registry, await startRegistry({ databaseUrl: world.registry.databaseUrl, env })];
    const ctid = await world.addOrganization();
    const path = `${new URL((await logsOf(world.url))[0].url).pathname}/checkpoint`;
    const acknowledged: string[] = [];
    const served: string[] = [];
    let running = true;

    const repeat = async (step: (url: string) => Promise<unknown>, first: number) => {
      for (let turn = first; running; turn++) await step(servers[turn % 2].url).catch(() => sleep(20));
    };
    async function register(url: string) {
      const post = async (route: string, body: object) =>
        succeeded(await callApi(url, 'POST', route, body, world.registry.adminToken));
      const { did, privateKey } = generateKey();
      await post('proofs', { jwt: signProof((await post('challenges', { ctid, did })).challenges[0], privateKey) });
      await post('issuers', { ctid, did });
      acknowledged.push(`issuer.registered ${did}`);
      await post(issuerPath(did, 'revoke'), { reason: 'retired' });
      acknowledged.push(`issuer.revoked ${did}`);
    }
    async function watch(url: string) {
      const checkpoint = succeeded(await callApi(url, 'GET', path));
      if (checkpoint !== served.at(-1)) served.push(checkpoint);
      await sleep(20);
    }
    const work = [0, 1, 2, 3].map((first) => repeat(register, first)).concat(repeat(watch, 0));
    try {
      for (const [index, delay] of fc.sample(fc.noBias(fc.nat(500)), { seed: SEED, numRuns: KILLS }).entries()) {
        const wanted = served.length + 2;
        await eventually(() => served.length >= wanted);
        await sleep(delay);
        await servers[index % 2].kill();
        await servers[index % 2].restart();
      }
      running = false;
      await Promise.all(work);
      await logSettles(world.registry);

      expect(await logsOf(world.url)).toHaveLength(1);
      const { entries, bytes } = await readLog(world.url);
      const changes = entries.filter(({ event }) => event);
      const events = await world.registry.sql("SELECT id::text FROM events WHERE type LIKE 'issuer.%'");
      expect(changes.map(({ event }) => event).sort()).toEqual(events.map(({ id }) => id).sort());
      const names = new Set(changes.map(({ change, sub }) => `${change} ${sub}`));
      expect([names.size, acknowledged.filter((name) => !names.has(name))]).toEqual([changes.length, []]);
      const heads = served.map((note) => ({ size: Number(note.split('\n')[1]), root: note.split('\n')[2] }));
      expect(heads).toEqual(
        heads.toSorted((a, b) => a.size - b.size).map(({ size }) => ({ size, root: rootOf(bytes.slice(0, size)) })),
      );
      expect(await audit(world.url)).toMatchObject(PASSED);
      if (process.env.IIR_SOAK_KILLS)
        console.log({
          kills: KILLS,
          acknowledged: acknowledged.length,
          entries: entries.length,
          checkpoints: served.length,
        });
    } finally {
      running = false;
      await Promise.all([world.stop(), servers[1].stop()]);
    }
  },
  120_000 + KILLS * 30_000,
);
