import { type ReactNode, useState } from 'react';
import { body } from '../api/client.js';
import type { Member } from '../api/types.js';
import { usePages } from '../api/use-pages.js';
import { api } from '../session/api.js';
import { formatMoment } from '../text/dates.js';
import { Choice } from '../ui/choice.js';
import { Dialog, SecretForm } from '../ui/dialog.js';
import { Field } from '../ui/field.js';
import { ActionButton } from '../ui/form.js';
import { Row, Section } from '../ui/page.js';
import { Empty, List } from '../ui/states.js';
import { useProvider } from '../api/use-registry.js';

const ROLES = [
  { value: 'member' as const, label: 'Member', hint: 'Registers and manages DIDs.' },
  { value: 'admin' as const, label: 'Admin', hint: 'Also manages members, tokens and webhooks.' },
];

function InviteForm({ ctid }: { ctid: string }): ReactNode {
  const [label, setLabel] = useState('');
  const [role, setRole] = useState<Member['role']>('member');
  const [email, setEmail] = useState('');
  const sendsMail = useProvider().data?.mail;
  const invite = () =>
    api.POST('/api/v1/organizations/{ctid}/invitations', {
      params: { path: { ctid } },
      body: { role, label: label.trim() || undefined, email: email.trim() || undefined },
    });
  return (
    <SecretForm
      label={email ? 'Send invitation' : 'Create link'}
      what="invitation link"
      advice={`${email ? 'It is on its way by mail, too' : 'Send it to your colleague'}. It works once, for whoever opens it first.`}
      run={async () => (await body(invite())).link}
    >
      {sendsMail && (
        <Field
          label="E-mail address (optional)"
          hint="We send the link there."
          type="email"
          value={email}
          onChange={setEmail}
        />
      )}
      <Field
        label="Who it is for (optional)"
        hint="Only a reminder for you."
        maxLength={500}
        value={label}
        onChange={setLabel}
      />
      <Choice legend="Role" options={ROLES} value={role} onChange={setRole} />
    </SecretForm>
  );
}

export function Invitations({ ctid }: { ctid: string }): ReactNode {
  const invitations = usePages(['invitations', ctid], (cursor) =>
    api.GET('/api/v1/organizations/{ctid}/invitations', { params: { path: { ctid }, query: { cursor } } }),
  );
  const sendsMail = useProvider().data?.mail;
  return (
    <Section
      title="Invitations"
      lead={
        sendsMail
          ? 'Invite by e-mail, or make a link and pass it on yourself.'
          : 'This registry sends no e-mail: you make a link, and pass it on yourself.'
      }
      actions={
        <Dialog opener="Invite someone" title="Invite someone" tone="primary">
          <InviteForm ctid={ctid} />
        </Dialog>
      }
    >
      <List query={invitations} empty={<Empty title="No open invitations" />}>
        {({ id, label, role, expiresAt }) => (
          <Row
            key={id}
            title={label ?? 'Invitation'}
            aside={
              <ActionButton
                label="Withdraw"
                done="The link no longer works."
                run={() =>
                  api.DELETE('/api/v1/organizations/{ctid}/invitations/{id}', { params: { path: { ctid, id } } })
                }
              />
            }
          >
            As {role} · good until {formatMoment(expiresAt)}
          </Row>
        )}
      </List>
    </Section>
  );
}
