import type { Command } from 'commander';
import { examples, lazy } from '../command/command-definition.js';

export function addKeyCommands(iir: Command): void {
  iir
    .command('key')
    .description('make signing keys')
    .addHelpText('after', examples('ce iir key generate -o issuer.key'))
    .command('generate')
    .description('write a new Ed25519 private key, and print its DID')
    .requiredOption('-o, --output <file>', 'the key file, which must not exist yet')
    .option('--did-web <did>', 'make the key for this did:web, and write its did.json beside the key file')
    .addHelpText(
      'after',
      examples(
        'ce iir key generate -o issuer.key',
        'ce iir key generate -o issuer.key --did-web did:web:college.example',
      ),
    )
    .action(lazy(async () => (await import('./generate-key.js')).generateKeyFile));
}
