import { KeyRotation } from '../../anchor/key-rotation.js';
import { checkedMigrations, migrate, withSchemaLock } from '../../platform/database/open-database.js';
import { checkSecret } from '../../platform/database/sealed-values.js';
import type { Actor } from '../../platform/events/event.entity.js';
import { createApp } from '../app/create-app.js';
import { SecretBox } from '../../platform/settings/secret-box.js';
import { withDatabase } from './with-database.js';

const ACTOR: Actor = { kind: 'system', id: 'command-line', label: 'iir-server rotate-key' };

export function rotateKey({ compromised = false }: { compromised?: boolean }): Promise<void> {
  return withDatabase('existing', async (dataSource, { settings }) => {
    await withSchemaLock(dataSource, async (runner) => {
      await checkedMigrations(runner);
      await checkSecret(runner.manager, new SecretBox(settings.secret));
      await migrate(runner);
    });
    // Never initialised, so that this command queues its webhook and takes no job itself.
    const app = await createApp(settings, dataSource);
    const { kid, signsFrom } = await app.get(KeyRotation).rotate(ACTOR, { compromised });
    console.log(`The new anchor key is ${kid}`);
    console.log(
      compromised
        ? 'It signs from now on, and every earlier key is withdrawn. Tell verifiers to pin the new key.'
        : `It is published now, and signs from ${signsFrom.toISOString()}. Verifiers need do nothing.`,
    );
  });
}
