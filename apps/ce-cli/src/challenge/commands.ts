import { Option, type Command } from 'commander';
import { examples, lazy } from '../command/command-definition.js';
import { passphraseOption } from '../command/shared-options.js';

const EXAMPLE = 'ce iir challenge sign --challenge-file challenge.json --key-file issuer.key';

/** Returns the group, which bulk signing joins. */
export function addChallengeCommands(iir: Command): Command {
  const challenge = iir
    .command('challenge')
    .description('sign challenges, to prove that a DID is yours')
    .addHelpText('after', examples(EXAMPLE));

  challenge
    .command('sign')
    .description('sign a downloaded challenge with no network, and print the proof JWT')
    .requiredOption('--challenge-file <file>', 'the challenge, or - for standard input')
    .option('--key-file <file>', 'the private key, or - for standard input (the default)')
    .addOption(new Option('--private-key <key>', 'the private key itself, or its file').conflicts('keyFile'))
    .addOption(passphraseOption())
    .addOption(
      new Option('--algorithm <name>', 'by default the key decides').choices([
        'Ed25519',
        'EdDSA',
        'ES256',
        'ES384',
        'ES256K',
        'RS256',
        'PS256',
      ]),
    )
    .option('-o, --output <file>', 'write the JWT to this file')
    .addHelpText(
      'after',
      examples(EXAMPLE, 'pass show issuer | ce iir challenge sign --challenge-file challenge.json --key-file -'),
    )
    .action(lazy(async () => (await import('./sign-challenge.js')).signChallenge));
  return challenge;
}
