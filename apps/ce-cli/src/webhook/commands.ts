import { Option, type Command } from 'commander';
import { examples, lazy } from '../command/command-definition.js';
import { limitOption } from '../command/shared-options.js';

const ADD = 'ce iir webhook add https://college.example/hooks --ctid ce-0a1b2c3d-0000-4000-8000-000000000001';

export function addWebhookCommands(iir: Command): void {
  const webhook = iir.command('webhook').description('manage webhooks (admin)').addHelpText('after', examples(ADD));
  const about = (name: string, description: string, more = ''): Command =>
    webhook
      .command(name)
      .description(description)
      .argument('<id>', 'the webhook')
      .addHelpText('after', examples(`ce iir webhook ${name} 0198c0de-7a3b-7c11-9d42-5f6e7a8b9c0d ${more}`.trim()));

  webhook
    .command('add')
    .description('add a webhook, and print its signing secret this once')
    .argument('<receiver>', 'an HTTPS address')
    .option('--ctid <ctid>', 'the organization whose events it gets; an operator may leave it out, and gets all')
    .addHelpText('after', examples(ADD))
    .action(lazy(async () => (await import('./webhooks.js')).addWebhook));

  webhook
    .command('list')
    .description('list the webhooks')
    .option('--ctid <ctid>', "only this organization's")
    .addOption(limitOption())
    .addHelpText('after', examples('ce iir webhook list'))
    .action(lazy(async () => (await import('./webhooks.js')).listWebhooks));

  about('remove', 'remove a webhook, with its log').action(
    lazy(async () => (await import('./webhooks.js')).removeWebhook),
  );

  about('enable', 'switch a webhook on again, and send what waited').action(
    lazy(async () => (await import('./webhooks.js')).enableWebhook),
  );

  about('test', 'send a test message').action(lazy(async () => (await import('./webhooks.js')).testWebhook));

  about('deliveries', 'show the delivery log', '--status failed')
    .addOption(new Option('--status <status>', 'only these').choices(['waiting', 'delivered', 'failed']))
    .addOption(limitOption())
    .action(lazy(async () => (await import('./webhooks.js')).listDeliveries));

  about('redeliver', 'send a message again', 'DELIVERY')
    .argument('<delivery>', 'its id in the log')
    .action(lazy(async () => (await import('./webhooks.js')).redeliver));
}
