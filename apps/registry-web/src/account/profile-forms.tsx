import { type ReactNode, useState } from 'react';
import type { Me } from '../api/types.js';
import { useProvider } from '../api/use-registry.js';
import { api } from '../session/api.js';
import { holdsMarkedPrivateKey } from '../text/private-key.js';
import { Dialog, DialogForm } from '../ui/dialog.js';
import { Field } from '../ui/field.js';

function NameForm({ me }: { me: Me }): ReactNode {
  const [name, setName] = useState(me.name);
  return (
    <DialogForm label="Save name" done="Your name is changed." run={() => api.PATCH('/api/v1/me', { body: { name } })}>
      <Field label="Name" required maxLength={200} autoComplete="name" value={name} onChange={setName} />
    </DialogForm>
  );
}

function AddressForm(): ReactNode {
  const [email, setEmail] = useState('');
  const [currentPassword, setPassword] = useState('');
  const sendsMail = useProvider().data?.mail;
  return (
    <DialogForm
      label="Save address"
      done="Your address is changed."
      run={() => api.PATCH('/api/v1/me', { body: { email, currentPassword } })}
    >
      <Field
        label="New e-mail address"
        hint={`You sign in with it from now on.${sendsMail ? ' We send it a link to confirm, and tell the old one.' : ''}`}
        type="email"
        required
        autoComplete="email"
        value={email}
        onChange={setEmail}
      />
      <Field
        label="Your password"
        type="password"
        required
        autoComplete="current-password"
        refuses={holdsMarkedPrivateKey}
        value={currentPassword}
        onChange={setPassword}
      />
    </DialogForm>
  );
}

export function ProfileForms({ me }: { me: Me }): ReactNode {
  return (
    <>
      <Dialog opener="Change name" title="Change your name">
        <NameForm me={me} />
      </Dialog>
      <Dialog opener="Change address" title="Change your e-mail address">
        <AddressForm />
      </Dialog>
    </>
  );
}
