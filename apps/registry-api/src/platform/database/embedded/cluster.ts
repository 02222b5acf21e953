import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CommandError, messageOf } from '../../operations/command-error.js';
import { type Account, handOver, pathFromInside, unprivilegedAccount } from './account.js';
import { packagedBinaries } from './binaries.js';
import { systemBinaries } from './system-binaries.js';

// The built-in locale sorts and folds letters alike on every system, so a data folder can move between them.
const LOCALE = ['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];

/** The PostgreSQL cluster in a data folder. Only the holder of that folder's lock may use it. */
export class Cluster {
  private readonly folder: string;
  private readonly account?: Account;
  private readonly binaries: string;
  private postmaster?: ChildProcess;
  /** Settles when the server that was last started has ended. */
  ended: Promise<unknown> = Promise.resolve();

  constructor(private readonly dataDir: string) {
    this.folder = join(dataDir, 'postgres');
    this.account = unprivilegedAccount(this.folder);
    this.binaries = systemBinaries(this.account) ?? packagedBinaries(this.account);
  }

  get exists(): boolean {
    return fs.existsSync(this.folder);
  }

  /** Made aside and then moved, so that an interrupted first start leaves no half cluster. */
  create(password: string, durable: boolean): void {
    const aside = fs.mkdtempSync(join(this.dataDir, 'postgres-new-'));
    const data = join(aside, 'data');
    try {
      fs.mkdirSync(data, { mode: 0o700 });
      fs.writeFileSync(join(aside, 'password'), password, { mode: 0o600 });
      handOver(aside, this.account);
      const inside = pathFromInside(data, this.account);
      const args = ['-D', inside, '-U', 'postgres', '-A', 'scram-sha-256', '--pwfile=../password', ...LOCALE];
      if (!durable) args.push('--no-sync');
      const { status, error, stderr } = spawnSync(join(this.binaries, 'initdb'), args, this.spawnOptions(data));
      if (status !== 0) throw new CommandError(`The embedded database was not made: ${messageOf(error ?? stderr)}`);
      fs.renameSync(data, this.folder);
    } finally {
      fs.rmSync(aside, { recursive: true, force: true });
    }
  }

  async start(port: number, parameters: Record<string, string>): Promise<void> {
    await this.stopLeftover();
    handOver(this.folder, this.account);
    fs.chmodSync(this.folder, 0o700);
    const all = { ...parameters, port, listen_addresses: '127.0.0.1', unix_socket_directories: '' };
    const args = ['-D', pathFromInside(this.folder, this.account), this.mark()];
    args.push(...Object.entries(all).map(([name, value]) => `--${name}=${value}`));
    const logFile = join(this.dataDir, 'postgres.log');
    const log = fs.openSync(logFile, 'a', 0o600);
    const postmaster = spawn(join(this.binaries, 'postgres'), args, {
      ...this.spawnOptions(this.folder),
      stdio: ['ignore', log, log],
    });
    fs.closeSync(log);
    this.postmaster = postmaster;
    this.ended = once(postmaster, 'exit').catch(() => undefined);
    while (this.pidFile().status !== 'ready') {
      if (await Promise.race([this.ended.then(() => true), sleep(20, false)])) {
        this.refuseOtherVersion();
        const cause =
          fs
            .readFileSync(logFile, 'utf8')
            .match(/(?<=FATAL: +)\S.*/g)
            ?.at(-1) ?? 'it ended at once';
        throw new CommandError(`The embedded database did not start: ${cause}. See ${logFile}.`);
      }
    }
  }

  async stop(): Promise<void> {
    // SIGINT is PostgreSQL's fast shutdown. Windows has no signals, so there pg_ctl asks for it.
    if (process.platform === 'win32') spawnSync(join(this.binaries, 'pg_ctl'), ['stop', '-D', this.folder]);
    else this.postmaster?.kill('SIGINT');
    await this.ended;
  }

  /** PostgreSQL opens only the files of its own major version. */
  private refuseOtherVersion(): void {
    const stored = parseInt(readIfThere(join(this.folder, 'PG_VERSION')));
    const { stdout } = spawnSync(join(this.binaries, 'postgres'), ['--version'], this.spawnOptions(this.folder));
    const own = Number(/\d+/.exec(String(stdout))?.[0]);
    if (!stored || !own || stored === own) return;
    const wayOut =
      stored > own
        ? 'Run the version of iir-server that made it, or a later one'
        : `Run \`iir-server export FILE\` with the version of iir-server that last opened it, then \`iir-server import FILE\` with this one, a new IIR_DATA_DIR and the same IIR_SECRET`;
    throw new CommandError(
      `The database in ${this.dataDir} is of PostgreSQL ${stored}, and this program has PostgreSQL ${own}. ${wayOut}. Nothing was changed.`,
    );
  }

  /** The pid file may be stale, or copied from another folder: only a process with this folder's mark is stopped. */
  private async stopLeftover(): Promise<void> {
    const { pid } = this.pidFile();
    if (pid > 0 && process.platform === 'win32') await this.stop();
    const isOurs = () => pid > 0 && commandLineOf(pid).includes(this.mark());
    if (isOurs()) process.kill(pid, 'SIGINT');
    while (isOurs()) await sleep(50);
    fs.rmSync(join(this.folder, 'postmaster.pid'), { force: true });
  }

  private mark(): string {
    const { dev, ino } = fs.statSync(this.folder, { bigint: true });
    return `--cluster_name=iir-${dev}-${ino}-db`;
  }

  private pidFile(): { pid: number; status?: string } {
    const lines = readIfThere(join(this.folder, 'postmaster.pid')).split('\n');
    return { pid: Number(lines[0]), status: lines[7]?.trim() };
  }

  private spawnOptions(cwd: string) {
    // The database needs none of the server's environment, which holds secrets.
    const env = { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C', TZ: 'UTC' };
    return { ...this.account, cwd, env, windowsHide: true };
  }
}

function commandLineOf(pid: number): string {
  if (process.platform === 'linux') return readIfThere(`/proc/${pid}/cmdline`);
  return String(spawnSync('ps', ['-ww', '-o', 'command=', '-p', String(pid)]).stdout);
}

function readIfThere(path: string): string {
  try {
    return fs.readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
