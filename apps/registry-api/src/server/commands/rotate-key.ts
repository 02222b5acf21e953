import { KeyRotation } from '../../anchor/key-rotation.js';
import type { Actor } from '../../platform/events/event.entity.js';
import { createApp } from '../app/create-app.js';
import { NEXT_LOG } from './new-log.js';
import { withCurrentDatabase } from './with-database.js';

const ACTOR: Actor = { kind: 'system', id: 'command-line', label: 'iir-server rotate-key' };

export function rotateKey({ compromised = false }: { compromised?: boolean }): Promise<void> {
  return withCurrentDatabase(async (dataSource, { settings }) => {
    // Never initialised, so that this command queues its webhook and takes no job itself.
    const app = await createApp(settings, dataSource);
    const { kid, signsFrom } = await app.get(KeyRotation).rotate(ACTOR, { compromised });
    console.log(`The new anchor key is ${kid}`);
    console.log(
      compromised
        ? 'It signs from now on, and every earlier key is withdrawn. Tell verifiers to pin the new key.'
        : `It is published now, and signs from ${signsFrom.toISOString()}. Verifiers need do nothing.`,
    );
    if (compromised) console.log(NEXT_LOG);
  });
}
