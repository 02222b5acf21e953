import { spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { testCertificate } from '../stand-ins/certificate.js';

export { freePort } from '../../apps/registry-api/src/platform/database/embedded/free-port.js';

export type Env = Record<string, string | undefined>;

const MAIN = fileURLToPath(new URL('../../dist/apps/registry-api/src/main.js', import.meta.url));
const LEASH = new URL('leash.js', import.meta.url).href;
const CLOCK = new URL('clock.js', import.meta.url).href;

/** A new folder of mode 0700, removed when the test run ends. */
export function scratchFolder(): string {
  return mkdtempSync(join(process.env.IIR_TEST_FOLDER as string, 'scratch-'));
}

/** Runs the built `iir-server`, with none of the settings of the shell that runs the tests. */
export function spawnServer(args: string[], env: Env) {
  const clock = env.IIR_TEST_CLOCK_OFFSET_SECONDS ? ['--import', CLOCK] : [];
  const child = spawn(process.execPath, ['--import', LEASH, ...clock, MAIN, ...args], {
    stdio: ['pipe', 'pipe', 'pipe'],
    env: {
      PATH: process.env.PATH,
      NODE_EXTRA_CA_CERTS: testCertificate().caFile,
      IIR_DATA_DIR: join(process.env.IIR_TEST_FOLDER as string, 'unused'),
      IIR_ALLOW_PRIVATE_HOSTS: 'localhost',
      IIR_CREDENTIAL_REGISTRY_URL: 'http://127.0.0.1:2',
      ...env,
    },
  });
  const printed = { stdout: '', stderr: '', all: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => {
      printed[name] += text;
      printed.all += text;
    });
  }
  const ended = new Promise<number | null>((resolve) => child.once('close', resolve));
  return { child, printed, ended };
}

/** Runs an `iir-server` command to its end. */
export async function runServerCommand(args: string[], env: Env) {
  const { printed, ended } = spawnServer(args, env);
  return { code: await ended, stdout: printed.stdout, stderr: printed.stderr };
}
