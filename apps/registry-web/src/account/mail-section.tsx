import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Me } from '../api/types.js';
import { UnconfirmedAddress } from '../attention/unconfirmed-address.js';
import { api } from '../session/api.js';
import { announce } from '../ui/announce.js';
import { Checkbox } from '../ui/choice.js';
import { ErrorNotice } from '../ui/notice.js';
import { Section } from '../ui/page.js';

export function MailSection({ me }: { me: Me }): ReactNode {
  const change = useMutation({
    mutationFn: (notices: boolean) => api.PATCH('/api/v1/me', { body: { notices } }),
    onSuccess: (_answer, notices) => announce(`Notices are ${notices ? 'on' : 'off'}.`),
  });
  return (
    <Section title="Mail">
      <UnconfirmedAddress />
      <Checkbox
        label="Send me notices"
        hint="Decisions on your requests and, if you are an admin, changes to your organization’s DIDs and keys."
        checked={(change.isError ? undefined : change.variables) ?? me.notices ?? true}
        onChange={(checked) => change.mutate(checked)}
      />
      <ErrorNotice error={change.error} />
    </Section>
  );
}
