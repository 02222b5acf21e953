import { Option, type Command } from 'commander';
import { withSpreadsheetOptions } from '../bulk/commands.js';
import { examples, lazy } from '../command/command-definition.js';
import { limitOption, noteOption, reasonOption, yesOption } from '../command/shared-options.js';

const CTID = 'ce-0a1b2c3d-0000-4000-8000-000000000004';
const REQUEST = '0198c0de-7a3b-7c11-9d42-5f6e7a8b9c0d';

export function addOrganizationCommands(iir: Command): void {
  const addOne = `ce iir org add ${CTID} --legal-name "Example College, Inc."`;
  const org = iir.command('org').description('onboard and manage organizations').addHelpText('after', examples(addOne));
  const about = (name: string, description: string, flags = ''): Command =>
    org
      .command(name)
      .description(description)
      .argument('<ctid>')
      .addHelpText('after', examples(`ce iir org ${name} ${CTID} ${flags}`.trim()));

  org
    .command('search')
    .description("find an organization's CTID in the Credential Registry")
    .argument('<name...>', 'words of its name, or an address that holds its CTID')
    .addHelpText('after', examples('ce iir org search "Example College"'))
    .action(lazy(async () => (await import('./search.js')).searchOrganizations));

  const add = org
    .command('add')
    .description('onboard an organization, or ask an operator to')
    .argument('[ctid]', 'its id in the Credential Registry')
    .addOption(new Option('--legal-name <name>', 'needed when its record has none').conflicts('csv'))
    .option('--csv <path>', 'onboard many, from the columns CTID and LegalName (operator)')
    .option('--errors <path>', 'the failed rows (default: Errors-<name>-<time>.csv)');
  withSpreadsheetOptions(add)
    .addHelpText('after', examples(addOne, 'ce iir org add --csv organizations.csv'))
    .action(lazy(async () => (await import('./add.js')).addOrganization));

  org
    .command('list')
    .description('list your organizations; for an operator, all')
    .argument('[words]', 'part of a name, or a CTID')
    .addOption(
      new Option('--only <kind>', 'renamed: those whose new name waits; ended: whose record has').choices([
        'suspended',
        'renamed',
        'ended',
      ]),
    )
    .addOption(limitOption())
    .addHelpText('after', examples('ce iir org list --only renamed'))
    .action(lazy(async () => (await import('./organizations.js')).listOrganizations));

  about('history', 'show who changed what in an organization and its issuers')
    .option('--did <did>', "only this issuer's events")
    .addOption(limitOption())
    .action(lazy(async () => (await import('./organizations.js')).listEvents));

  about('accept-name', "publish the new name in an organization's record (operator)")
    .addOption(yesOption())
    .action(lazy(async () => (await import('./organizations.js')).acceptName));

  about('suspend', "stop serving all of an organization's issuers (operator)", '--reason policy')
    .addOption(reasonOption())
    .addOption(noteOption())
    .action(lazy(async () => (await import('./organizations.js')).suspendOrganization));

  about('reinstate', "lift an organization's suspension (operator)")
    .addOption(noteOption())
    .action(lazy(async () => (await import('./organizations.js')).reinstateOrganization));
}

export function addRequestCommands(iir: Command): void {
  const request = iir
    .command('request')
    .description('follow and decide requests to onboard')
    .addHelpText('after', examples('ce iir request list --status pending'));

  request
    .command('list')
    .description('list your requests; for an operator, all')
    .addOption(new Option('--status <status>', 'only these').choices(['pending', 'approved', 'declined']))
    .addOption(limitOption())
    .addHelpText('after', examples('ce iir request list --status pending'))
    .action(lazy(async () => (await import('./requests.js')).listRequests));

  for (const [decision, description] of [
    ['approve', 'onboard the organization, with the requester as its admin (operator)'],
    ['decline', 'decline a request (operator)'],
  ] as const) {
    request
      .command(decision)
      .description(description)
      .argument('<id>')
      .option('--note <text>', 'a note for the requester')
      .addHelpText('after', examples(`ce iir request ${decision} ${REQUEST} --note "We called the registrar."`))
      .action(lazy(async () => (await import('./requests.js')).deciding(decision)));
  }
}
