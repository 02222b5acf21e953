import { type ReactNode, useState } from 'react';
import { useProvider } from '../api/use-registry.js';
import { api } from '../session/api.js';
import { signOut } from '../session/session.js';
import { useMe } from '../session/use-me.js';
import { holdsMarkedPrivateKey } from '../text/private-key.js';
import { CeCommand } from '../ui/command.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { Facts, Page, Section } from '../ui/page.js';
import { MailSection } from './mail-section.js';
import { ProfileForms } from './profile-forms.js';

const EMPTY = { currentPassword: '', newPassword: '', repeated: '' };

function PasswordForm(): ReactNode {
  const [values, setValues] = useState(EMPTY);
  const field = (name: keyof typeof EMPTY) => ({
    type: 'password',
    required: true,
    refuses: holdsMarkedPrivateKey,
    value: values[name],
    onChange: (value: string) => setValues((before) => ({ ...before, [name]: value })),
  });

  async function change(): Promise<void> {
    const { repeated, ...body } = values;
    if (repeated !== body.newPassword) throw new Error('The two new passwords differ. Type them again.');
    await api.POST('/api/v1/me/password', { body });
  }

  return (
    <Form label="Change password" done="Your password is changed." run={change} onDone={() => setValues(EMPTY)}>
      <Field label="Current password" autoComplete="current-password" {...field('currentPassword')} />
      <div className="halves">
        <Field
          label="New password"
          hint="12 characters or more."
          minLength={12}
          autoComplete="new-password"
          {...field('newPassword')}
        />
        <Field label="Repeat the new password" autoComplete="new-password" {...field('repeated')} />
      </div>
    </Form>
  );
}

export function AccountPage(): ReactNode {
  const me = useMe().data;
  const { builtIn, mail } = useProvider().data ?? {};
  return (
    <Page narrow title="Account" actions={<Form label="Sign out" tone="plain" run={signOut} />}>
      <Section title="You" actions={me && builtIn && <ProfileForms me={me} />}>
        <Facts
          facts={{ Name: me?.name, 'E-mail address': me?.email, Role: me?.operator && 'Operator of this registry' }}
        />
      </Section>
      {me && mail && <MailSection me={me} />}
      {builtIn && (
        <Section title="Password" lead="Changing it signs you out everywhere else.">
          <PasswordForm />
        </Section>
      )}
      <Section title="Command line" lead="The ce command signs in with this same account.">
        <CeCommand words={['login', '--url', location.origin]} />
      </Section>
    </Page>
  );
}
