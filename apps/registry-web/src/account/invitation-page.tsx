import type { ReactNode } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { body } from '../api/client.js';
import { api } from '../session/api.js';
import { useSignedIn } from '../session/session.js';
import { SignInPrompt } from '../session/sign-in-prompt.js';
import { useMe } from '../session/use-me.js';
import { announce } from '../ui/announce.js';
import { Form } from '../ui/form.js';
import { Page } from '../ui/page.js';

/** The token is in the fragment, which no server or log sees. Opening the link does not use it up. */
export function InvitationPage(): ReactNode {
  const { hash } = useLocation();
  const signedIn = useSignedIn();
  const me = useMe().data;
  const navigate = useNavigate();
  const token = hash.slice(1);

  async function accept(): Promise<void> {
    const { role, ctid, name } = await body(api.POST('/api/v1/invitations/accept', { body: { token } }));
    announce(ctid ? `You have joined ${name} as ${role}.` : 'You are now an operator of this registry.');
    await navigate(ctid ? `/organizations/${ctid}` : '/operator', { replace: true });
  }

  if (!token)
    return (
      <Page
        narrow
        title="This link is incomplete"
        lead="Copy all of it, including what follows the #, and open it again."
      />
    );
  return (
    <Page narrow title="You are invited" lead="This link gives one person a role in the registry. It works once.">
      {signedIn ? (
        <div className="card">
          <Form label="Accept invitation" run={accept}>
            <p>
              The role goes to the account that is signed in: <strong>{me?.name}</strong> {me?.email && `(${me.email})`}
            </p>
          </Form>
        </div>
      ) : (
        <SignInPrompt returnTo={`/invitation${hash}`}>
          <p>First sign in, or create an account. You then come back here to accept.</p>
        </SignInPrompt>
      )}
    </Page>
  );
}
