import { startRegistry } from '../support/registry.js';

test('the server starts on an empty database, and again on the same one', async () => {
  const registry = await startRegistry({ clockOffsetSeconds: 60 });
  expect((await fetch(`${registry.url}/swagger/registry.json`)).status).toBe(200);
  await registry.restart();
  expect(await registry.sql('SELECT * FROM migrations')).not.toEqual([]);
  expect(await registry.stop()).toBe(0);
});
