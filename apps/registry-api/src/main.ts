#!/usr/bin/env node
import { Command } from 'commander';
import { messageOf } from './platform/operations/command-error.js';
import { programVersion } from './platform/operations/program-version.js';

const program = new Command('iir-server')
  .description('The Issuer Identity Registry. Every command reads its settings from the environment.')
  .version(programVersion())
  .showHelpAfterError('Run `iir-server --help` for the commands.')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));

const command = (usage: string, description: string, example: string) =>
  program.command(usage).description(description).addHelpText('after', `\nExample:\n  ${example}`);

// Each command loads its own code, so that help and a wrong setting answer at once.
command('start', 'serve the API and the portal', 'PORT=8080 IIR_DATA_DIR=/var/lib/iir iir-server start')
  .option('--demo', 'fill a new embedded database with fictional organizations and one issuer')
  .action(async (options: { demo?: boolean }) => (await import('./server/commands/start.js')).start(options));

command(
  'export <file>',
  'write the whole registry to one file, or - for standard output; the server may be running',
  'iir-server export iir.gz',
).action(async (file: string) => (await import('./server/commands/export.js')).exportRegistry(file));

command(
  'import <file>',
  'fill an empty database from an export, or - for standard input',
  'IIR_SECRET=$(cat secret) iir-server import iir.gz',
)
  .option('--check', 'only try the export, in a temporary database; the server may be running')
  .option('--continue-log', 'keep the transparency log open; only if the old database took no write since the export')
  .action(async (file: string, { check, continueLog }: { check?: boolean; continueLog?: boolean }) => {
    const { checkExport, importRegistry } = await import('./server/commands/import.js');
    await (check ? checkExport(file) : importRegistry(file, { continueLog }));
  });

command('rotate-key', "replace the anchor's signing key; the server may be running", 'iir-server rotate-key')
  .option('--compromised', 'withdraw every earlier key at once; verifiers must pin the new one')
  .action(async (options: { compromised?: boolean }) =>
    (await import('./server/commands/rotate-key.js')).rotateKey(options),
  );

command(
  'new-log',
  'close the transparency log, so that a new one begins; run it after a restore by other means',
  'iir-server new-log',
).action(async () => (await import('./server/commands/new-log.js')).newLog());

command(
  'change-secret',
  'encrypt the stored keys with IIR_NEW_SECRET in place of IIR_SECRET; stop the servers first',
  'IIR_NEW_SECRET=$(cat new-secret) iir-server change-secret',
).action(async () => (await import('./server/commands/change-secret.js')).changeSecret());

try {
  await program.parseAsync();
  process.exit(0);
} catch (error) {
  console.error(`iir-server: ${messageOf(error)}`);
  if (process.env.NODE_DEBUG?.includes('iir')) console.error(error);
  process.exit(1);
}
