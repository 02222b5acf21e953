import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { freePort } from '../support/server-process.js';
import { workspace } from './workspace.js';

function withConfig(content: string) {
  const user = workspace();
  mkdirSync(user.path('config'));
  user.write('config/config.json', content);
  return { ...user, saved: () => readFileSync(user.path('config/config.json'), 'utf8') };
}

test('environments are added, chosen and removed, in a file that only its owner reads', async () => {
  const { ce, json, path } = workspace();
  expect(await json('env', 'show')).toMatchObject({ name: 'local', url: 'http://localhost:3000', current: true });

  await json('env', 'add', 'state', '--url', 'https://state.example/');
  await json('env', 'add', 'trial', '--url', 'https://trial.example');
  expect((await ce(['env', 'list'])).stdout).toBe('  local\n* state\n  trial\n');
  expect(await json('env', 'use', 'trial')).toMatchObject({ url: 'https://trial.example' });
  expect(await json('env', 'remove', 'trial', '--yes')).toEqual({ removed: 'trial', current: 'state' });

  expect((await ce(['env', 'use', 'trial'])).code).toBe(2);
  expect(statSync(path('config/config.json')).mode & 0o777).toBe(0o600);
  expect(statSync(path('config')).mode & 0o777).toBe(0o700);
});

test('--url comes before CE_IIR_URL, and that before the current environment', async () => {
  const { ce, json } = workspace();
  const origin = `http://localhost:${await freePort()}`;
  await json('env', 'add', 'saved', '--url', `${origin}/saved`);
  const env = { CE_IIR_URL: `${origin}/variable` };

  expect((await ce(['whoami'])).stderr).toContain('/saved');
  expect((await ce(['whoami'], { env })).stderr).toContain('/variable');
  expect((await ce(['whoami', '--url', `${origin}/flag`], { env })).stderr).toContain('/flag');
});

test("the official tool's flags and file are taken, and nothing in the file is lost", async () => {
  const old = { label: 'Old', client_id: 'CE-CLI', publisher_base: 'https://old.example/publisher', ssl_verify: true };
  const official = { current_environment: 'old', log_level: 'INFO', environments: { old } };
  const { json, saved } = withConfig(`\ufeff${JSON.stringify(official)}`);

  const flags =
    '--label New --client-id ce-cli --device-auth-url https://id.example/device --token-url https://id.example/token';
  await json(
    'env',
    'add',
    'new',
    ...flags.split(' '),
    '--publisher-base',
    'https://new.example',
    '--scopes',
    'openid',
    '--no-ssl-verify',
    '-a',
  );
  await json('env', 'add', 'old', '--label', 'Older');

  expect(JSON.parse(saved())).toEqual({
    current_environment: 'new',
    log_level: 'INFO',
    environments: {
      old: { ...old, label: 'Older' },
      new: {
        label: 'New',
        client_id: 'ce-cli',
        device_auth_url: 'https://id.example/device',
        token_url: 'https://id.example/token',
        publisher_base: 'https://new.example',
        scopes: 'openid',
        ssl_verify: false,
      },
    },
  });
});

test('a damaged file is named, and not written over', async () => {
  const { ce, saved } = withConfig('{"environments": ');
  const { code, stderr } = await ce(['env', 'add', 'state', '--url', 'https://state.example']);
  expect([code, saved()]).toEqual([2, '{"environments": ']);
  expect(stderr).toContain('config.json is not the JSON');
});

test('a question takes a piped answer, and does not wait on a silent pipe', async () => {
  const { ce, saved } = withConfig('{"environments": {"state": {}}}');
  const remove = (input: string | null) => ce(['env', 'remove', 'state'], { input });

  expect(await remove(null)).toMatchObject({ code: 2, stderr: expect.stringContaining('--yes') });
  expect((await remove('n\n')).code).toBe(1);
  expect(saved()).toContain('state');
  expect((await remove('y\n')).code).toBe(0);
  expect(saved()).not.toContain('state');
});
