import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { freePort } from '../dist/apps/registry-api/src/platform/database/embedded/free-port.js';

const running = new Set();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

export const isInstalled = (command) => !spawnSync(command, ['--version']).error;

/**
 * Moves this process, and all that it starts from now on, to one core, and gives the number of another for the servers.
 * Gives nothing where that cannot be done.
 */
export function reserveServerCore() {
  if (!isInstalled('taskset')) return undefined;
  const mask = /Cpus_allowed:\s*(\S+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1].replaceAll(',', '');
  const cores = [...BigInt(`0x${mask}`).toString(2)].reverse().flatMap((bit, core) => (bit === '1' ? core : []));
  if (cores.length < 2) return undefined;
  execFileSync('taskset', ['-acp', String(cores.at(-1)), String(process.pid)]);
  return cores[0];
}

export const spawnNode = (args, options) => spawnProgram([process.execPath, ...args], options);

/** Runs a program with none of the shell's settings, on `core` if one is given. */
export function spawnProgram(words, { env, core, cwd } = {}) {
  const [command, ...rest] = [...(core === undefined ? [] : ['taskset', '-c', String(core)]), ...words];
  const child = spawn(command, rest, {
    cwd,
    env: { PATH: process.env.PATH, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  running.add(child);
  let stderr = '';
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  const ended = once(child, 'close').then(([code]) => (running.delete(child), code));
  return { child, ended, stderr: () => stderr, stop: () => (child.kill('SIGTERM'), ended) };
}

/** Starts a script that listens on PORT and then says that it "is ready at". */
export async function startListener(args, { env, core }) {
  const port = await freePort();
  const startedAt = performance.now();
  const { child, ended, stderr, stop } = spawnNode(args, { env: { PORT: port, ...env }, core });
  await new Promise((resolve, reject) => {
    child.stderr.on('data', () => stderr().includes('is ready at') && resolve());
    ended.then(() => reject(new Error(`${args[0]} did not start:\n${stderr()}`)));
  });
  return { url: `http://127.0.0.1:${port}`, pid: child.pid, startMs: performance.now() - startedAt, stop };
}

/** User and system time together. Known on Linux only. */
export function cpuSeconds(pid) {
  if (!existsSync('/proc/self')) return NaN;
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

/** Resident memory, in millions of bytes. Its peak is known on Linux only; elsewhere the present size stands in. */
export function memoryOf(pid) {
  if (!existsSync('/proc/self')) {
    const now = (Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) * 1024) / 1e6;
    return { now, peak: now };
  }
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  const read = (name) => (Number(new RegExp(`${name}:\\s*(\\d+)`).exec(status)[1]) * 1024) / 1e6;
  return { now: read('VmRSS'), peak: read('VmHWM') };
}
