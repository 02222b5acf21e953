import { createRequire } from 'node:module';
import type { Command } from 'commander';
import { examples, lazy, type GlobalOptions } from './command/command-definition.js';

export function addVersionCommand(program: Command): void {
  const { version } = createRequire(import.meta.url)('issuer-identity-registry/package.json') as { version: string };
  const printVersion = async (options: GlobalOptions): Promise<void> => {
    const { printResult } = await import('./terminal/output.js');
    printResult(options, { version }, [version]);
  };
  program
    .version(version, '--version', 'print the version')
    .command('version')
    .description('print the version')
    .addHelpText('after', examples('ce version'))
    .action(lazy(() => Promise.resolve(printVersion)));
}
