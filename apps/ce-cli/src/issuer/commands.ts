import { type Command, Option } from 'commander';
import { examples, lazy } from '../command/command-definition.js';
import { limitOption, noteOption, passphraseOption, reasonOption, yesOption } from '../command/shared-options.js';

const DID = 'did:web:college.example';

export function addRegisterCommand(iir: Command): void {
  const register = iir
    .command('register')
    .description('prove that a key is yours, and register its DID or add the key to it')
    .option('--ctid <ctid>', 'the organization')
    .option('--did <did>', 'a did:web or a did:key')
    .option('--key-file <file>', 'the private key, or - for standard input; it stays on this machine')
    .addOption(passphraseOption());
  withTerms(register)
    .option('--restore', 'register a DID again after its revocation')
    .addOption(
      new Option(
        '--link <url>',
        'a signing link from the organization, in place of a sign-in, --ctid and --did',
      ).conflicts(['validFrom', 'validUntil', 'logo', 'restore']),
    )
    .addOption(yesOption())
    .hook('preAction', requireRegisterOptions)
    .addHelpText(
      'after',
      examples(
        `ce iir register --ctid ce-0a1b2c3d-0000-4000-8000-000000000001 --did ${DID} --key-file issuer.key`,
        "ce iir register --link 'https://registry.example/hand-over#TOKEN' --key-file issuer.key",
      ),
    )
    .action(lazy(async () => (await import('./register.js')).register));
}

/** Commander cannot require an option only in another's absence. */
function requireRegisterOptions(command: Command): void {
  const given = command.opts();
  const needed = given.link === undefined ? ['ctid', 'did', 'keyFile'] : ['keyFile'];
  const missing = command.options.find(
    (option) => needed.includes(option.attributeName()) && given[option.attributeName()] === undefined,
  );
  if (missing) command.error(`error: required option '${missing.flags}' not specified`);
}

function withTerms(command: Command): Command {
  return command
    .option('--valid-from <date>', 'the first day of validity, as YYYY-MM-DD in UTC')
    .option('--valid-until <date>', 'the last day of validity')
    .option('--logo <file>', 'a PNG, JPEG or WebP of at most 100 KiB');
}

export function addIssuerCommands(iir: Command): void {
  const issuer = iir
    .command('issuer')
    .description('show and change registered issuers')
    .addHelpText('after', examples(`ce iir issuer show ${DID}`));
  const about = (name: string, description: string, flags = ''): Command =>
    issuer
      .command(name)
      .description(description)
      .argument('<did>')
      .addHelpText('after', examples(`ce iir issuer ${name} ${DID} ${flags}`.trim()));

  issuer
    .command('list')
    .description('list or search the served issuers')
    .argument('[words]', 'part of a name, or the start of a DID or CTID')
    .option('--ctid <ctid>', "only this organization's")
    .option('--any-status', 'with --ctid, for its members: revoked and suspended ones too')
    .addOption(limitOption())
    .addHelpText('after', examples('ce iir issuer list "example college"'))
    .action(lazy(async () => (await import('./show.js')).listIssuers));

  about('show', 'show an issuer, with its keys and warnings').action(
    lazy(async () => (await import('./show.js')).showIssuer),
  );

  about('history', "show an issuer's public history").action(lazy(async () => (await import('./show.js')).showHistory));

  withTerms(about('update', 'change the dates or the logo', '--valid-until 2030-05-31'))
    .option('--no-valid-from', 'clear the first day')
    .option('--no-valid-until', 'clear the last day')
    .option('--no-logo', 'clear the logo')
    .action(lazy(async () => (await import('./change.js')).updateIssuer));

  about(
    'remove-key',
    'retire a key; older credentials still pass, unless it is compromised',
    '--key key-1 --reason superseded',
  )
    .requiredOption('--key <key>', "the verification method's id or fragment, or the key's thumbprint")
    .addOption(reasonOption())
    .addOption(noteOption())
    .addOption(yesOption())
    .action(lazy(async () => (await import('./change.js')).removeKey));

  about('revoke', 'take a DID out of the registry; its old credentials stop verifying too', '--reason retired')
    .addOption(reasonOption())
    .addOption(noteOption())
    .addOption(yesOption())
    .action(lazy(async () => (await import('./change.js')).revokeIssuer));

  about('suspend', 'stop serving an issuer for now (operator)', '--reason policy')
    .addOption(reasonOption())
    .addOption(noteOption())
    .action(lazy(async () => (await import('./change.js')).suspendIssuer));

  about('reinstate', "lift an issuer's suspension (operator)")
    .addOption(noteOption())
    .action(lazy(async () => (await import('./change.js')).reinstateIssuer));
}
