import { isolate } from '@app/federation';
import type { ReactNode } from 'react';
import { body } from '../api/client.js';
import { useProvider } from '../api/use-registry.js';
import { api } from '../session/api.js';
import { useMe } from '../session/use-me.js';
import { ActionButton } from '../ui/form.js';
import { Notice } from '../ui/notice.js';

async function askForLink(): Promise<void> {
  const { mailed } = await body(api.POST('/api/v1/me/confirmation-mail'));
  if (!mailed) throw new Error('No link was sent: the address is confirmed already, or mail cannot be sent to it.');
}

export function UnconfirmedAddress(): ReactNode {
  const me = useMe().data;
  if (!useProvider().data?.mail || !me?.email || me.emailConfirmed) return null;
  return (
    <Notice tone="caution" title="Confirm your e-mail address.">
      <p>
        Until you open the link that confirms {isolate(me.email)}, the registry sends you no notices
        {me.operator ? ' of new requests' : ', and an operator has less reason to approve your request'}.
      </p>
      <ActionButton label="Send a new link" done="A link is on its way." run={askForLink} />
    </Notice>
  );
}
