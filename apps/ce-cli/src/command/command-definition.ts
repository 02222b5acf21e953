// What a command's definition may import. `ce --help` loads every definition, so nothing heavy belongs here.
import type { Command } from 'commander';

export interface GlobalOptions {
  url?: string;
  json?: boolean;
}

/** The groups that several folders add commands to. */
export interface Commands {
  iir: Command;
  challenge: Command;
}

type Action<Options, Operands extends unknown[]> = (options: Options, ...operands: Operands) => Promise<void> | void;

/** An action that is loaded when it runs, and is given its own and the global options, then its operands. */
export function lazy<Options, Operands extends unknown[]>(
  load: () => Promise<Action<Options, Operands>>,
): (this: Command) => Promise<void> {
  return async function () {
    const action = await load();
    if (Object.keys(process.env).some((name) => /^https?_proxy$/i.test(name))) {
      await (await import('@app/did')).useProxyForFetch(allowedPrivateHosts());
    }
    await action(this.optsWithGlobals() as Options, ...(this.processedArgs as Operands));
  };
}

export function examples(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

export function allowedPrivateHosts(): string[] {
  return process.env.CE_ALLOW_PRIVATE_HOSTS?.split(/[\s,]+/) ?? [];
}
