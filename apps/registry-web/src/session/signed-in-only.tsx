import type { ReactNode } from 'react';
import { Outlet, useLocation } from 'react-router';
import { Form } from '../ui/form.js';
import { ErrorNotice } from '../ui/notice.js';
import { Page } from '../ui/page.js';
import { Loading } from '../ui/states.js';
import { signOut, useSignedIn } from './session.js';
import { SignInPrompt } from './sign-in-prompt.js';
import { useMe } from './use-me.js';

/** Stands before the pages that need a sign-in. It only guides: the API checks every permission itself. */
export function SignedInOnly(): ReactNode {
  const { pathname, search } = useLocation();
  const me = useMe();

  if (!useSignedIn()) {
    return (
      <Page narrow title="Sign in to continue" lead="Registering and managing issuers takes an account.">
        <SignInPrompt returnTo={pathname + search}>
          <h2>How registration works</h2>
          <ol className="instructions">
            <li>Find your organization by its name, and ask to onboard it. An operator approves it.</li>
            <li>
              Prove that you control your DID, the identifier that signs your credentials. There is nothing to install.
            </li>
            <li>Wallets and verifiers recognize the credentials that you issue as yours.</li>
          </ol>
        </SignInPrompt>
      </Page>
    );
  }
  if (me.data) return <Outlet />;
  if (!me.error) return <Loading />;
  return (
    <Page narrow title="Your account could not be loaded">
      <ErrorNotice error={me.error} onRetry={() => void me.refetch()} />
      <Form label="Sign out" tone="plain" run={signOut} />
    </Page>
  );
}
