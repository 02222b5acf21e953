import { type Registry, startRegistry } from '../support/registry.js';
import { eventually } from '../support/wait.js';
import { childrenOf, isAlive } from '../support/processes.js';

let registry: Registry;

beforeAll(async () => (registry = await startRegistry({ env: { IIR_WORKERS: '2' } })));
afterAll(() => registry.stop());

async function measuredWorkers(): Promise<string[] | undefined> {
  const answer = await fetch(`${registry.url}/metrics`, {
    headers: { authorization: `Bearer ${registry.adminToken}` },
  });
  return (await answer.text()).match(/(?<=^process_resident_memory_bytes\{worker=")\d+/gm)?.sort();
}

test('the workers greet once, and one scrape shows each of them', async () => {
  expect(childrenOf(registry.pid)).toHaveLength(2);
  expect(registry.output().match(/is ready at/g)).toHaveLength(1);
  expect(await measuredWorkers()).toEqual(['1', '2']);
});

test('a worker that dies is replaced', async () => {
  const [killed] = childrenOf(registry.pid);
  process.kill(killed, 'SIGKILL');
  await eventually(() => registry.output().includes('is being replaced'));
  await eventually(async () => expect(await measuredWorkers()).toEqual(['1', '2']));
  expect(childrenOf(registry.pid)).toHaveLength(2);
});

test('SIGTERM stops every worker and exits 0', async () => {
  const workers = childrenOf(registry.pid);
  expect(await registry.stop()).toBe(0);
  expect(workers.filter(isAlive)).toEqual([]);
});

test('no worker outlives kill -9 of the primary', async () => {
  await registry.restart();
  const workers = childrenOf(registry.pid);
  await registry.kill();
  await eventually(() => expect(workers.filter(isAlive)).toEqual([]));
  expect(workers).toHaveLength(2);
});
