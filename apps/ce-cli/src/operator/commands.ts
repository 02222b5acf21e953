import { Option, type Command } from 'commander';
import { examples, lazy } from '../command/command-definition.js';
import { limitOption, yesOption } from '../command/shared-options.js';

export function addOperatorCommands(iir: Command): void {
  addAnchorCommands(iir.command('anchor').description("show and rotate the registry's own keys"));
  addPeerCommands(iir.command('peer').description('keep the list of recognized registries (operator)'));
  addActionCommands(iir.command('action').description('follow the actions sent to the Credential Registry (operator)'));
}

function addAnchorCommands(anchor: Command): void {
  anchor
    .addHelpText('after', examples('ce iir anchor show'))
    .command('show')
    .description("show the registry's identity and keys")
    .addHelpText('after', examples('ce iir anchor show'))
    .action(lazy(async () => (await import('./anchor.js')).showAnchor));

  anchor
    .command('rotate-key')
    .description('make a new signing key (operator)')
    .option('--compromised', 'withdraw every earlier key at once; verifiers must pin the new one')
    .addOption(yesOption())
    .addHelpText('after', examples('ce iir anchor rotate-key'))
    .action(lazy(async () => (await import('./anchor.js')).rotateKey));
}

function addPeerCommands(peer: Command): void {
  peer
    .addHelpText('after', examples('ce iir peer list'))
    .command('list')
    .description('list the peers')
    .addOption(limitOption())
    .addHelpText('after', examples('ce iir peer list'))
    .action(lazy(async () => (await import('./peers.js')).listPeers));

  peer
    .command('add')
    .description('recognize another registry')
    .argument('<entity-id>', 'its entity id or DID')
    .option('--name <name>', 'what to call it')
    .addHelpText('after', examples('ce iir peer add https://other.example/oidfed --name "Other Registry"'))
    .action(lazy(async () => (await import('./peers.js')).addPeer));

  peer
    .command('remove')
    .description('stop recognizing a registry')
    .argument('<id>', 'its id in the list')
    .addHelpText('after', examples('ce iir peer remove 0198c0de-7a3b-7c11-9d42-5f6e7a8b9c0d'))
    .action(lazy(async () => (await import('./peers.js')).removePeer));
}

function addActionCommands(action: Command): void {
  action
    .addHelpText('after', examples('ce iir action list'))
    .command('list')
    .description('list the registration actions')
    .addOption(new Option('--status <status>', 'only these').choices(['waiting', 'published', 'failed', 'withheld']))
    .addOption(limitOption())
    .addHelpText('after', examples('ce iir action list --status failed'))
    .action(lazy(async () => (await import('./registration-actions.js')).listActions));

  action
    .command('retry')
    .description('publish an action again')
    .argument('[id]', 'default: every action whose last attempt failed')
    .addHelpText('after', examples('ce iir action retry'))
    .action(lazy(async () => (await import('./registration-actions.js')).retryActions));
}
