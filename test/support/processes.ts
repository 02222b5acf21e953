import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** The living processes, each with its parent. */
function parents(): Map<number, number> {
  // Small containers have no `ps`, and macOS has no /proc.
  const lines = existsSync('/proc/self/stat')
    ? readdirSync('/proc').map(statOf)
    : String(spawnSync('ps', ['-A', '-o', 'pid=,state=,ppid=']).stdout).split('\n');
  const fields = lines.map((line) => line.trim().split(/\s+/)).filter(([, state]) => state && !state.startsWith('Z'));
  return new Map(fields.map(([pid, , parent]) => [Number(pid), Number(parent)]));
}

function statOf(name: string): string {
  try {
    return /^\d+$/.test(name) ? readFileSync(`/proc/${name}/stat`, 'utf8').replace(/\(.*\)/s, '') : '';
  } catch {
    return '';
  }
}

export const isAlive = (pid: number) => parents().has(pid);

export const childrenOf = (pid: number) =>
  [...parents()].filter(([, parent]) => parent === pid).map(([child]) => child);
