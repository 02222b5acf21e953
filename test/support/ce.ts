import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CE_MAIN = fileURLToPath(new URL('../../dist/apps/ce-cli/src/main.js', import.meta.url));

export interface CeOptions {
  env?: Record<string, string | undefined>;
  cwd?: string;
  /** Standard input. `null` leaves the pipe open and silent. */
  input?: string | Uint8Array | null;
}

export interface CeResult {
  /** Null when a signal ended the process. */
  code: number | null;
  stdout: string;
  stderr: string;
}

interface RunningCe {
  child: ChildProcessWithoutNullStreams;
  stderr(): string;
  finished: Promise<CeResult>;
}

/** Starts the built `ce`, cut off from the developer's own settings and sign-in. */
export function startCe(args: string[], { env, cwd, input }: CeOptions = {}): RunningCe {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(CE_|FORCE_COLOR|NODE_OPTIONS|NODE_EXTRA_CA_CERTS)/.test(name),
  );
  const child = spawn(process.execPath, [CE_MAIN, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), CE_CONFIG_DIR: join(tmpdir(), `ce-config-${randomUUID()}`), ...env },
  });
  let stdout = '';
  let stderr = '';
  child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
  // A command may end without reading its input.
  child.stdin.on('error', () => undefined);
  if (input !== null) child.stdin.end(input);
  const finished = new Promise<CeResult>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, stdout, stderr }));
  });
  return { child, stderr: () => stderr, finished };
}

export function runCe(args: string[], options?: CeOptions): Promise<CeResult> {
  return startCe(args, options).finished;
}
