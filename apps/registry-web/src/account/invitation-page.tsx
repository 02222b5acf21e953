import { isolate } from '@app/federation';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { body } from '../api/client.js';
import { api } from '../session/api.js';
import { announce } from '../ui/announce.js';
import { LinkPage } from './link-page.js';

export function InvitationPage(): ReactNode {
  const navigate = useNavigate();

  async function accept(token: string): Promise<void> {
    const { role, ctid, name = '' } = await body(api.POST('/api/v1/invitations/accept', { body: { token } }));
    announce(ctid ? `You have joined ${isolate(name)} as ${role}.` : 'You are now an operator of this registry.');
    await navigate(ctid ? `/organizations/${ctid}` : '/operator', { replace: true });
  }

  return (
    <LinkPage
      title="You are invited"
      lead="This link gives one person a role in the registry. It works once."
      label="Accept invitation"
      effect="The role goes to the account that is signed in:"
      first="First sign in, or create an account. You then come back here to accept."
      run={accept}
    />
  );
}
