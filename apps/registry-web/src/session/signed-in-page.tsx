import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { Notice } from '../ui/notice.js';
import { Page } from '../ui/page.js';
import { Loading } from '../ui/states.js';
import { finishSignIn, useSignedIn } from './session.js';
import { SignInPrompt } from './sign-in-prompt.js';

/** Where the provider sends people back to. */
export function SignedInPage(): ReactNode {
  const signedIn = useSignedIn();
  const { data: returnTo, error } = useQuery({ queryKey: ['signed-in'], queryFn: finishSignIn, staleTime: 'static' });

  if (returnTo || (error && signedIn)) return <Navigate to={returnTo ?? '/organizations'} replace />;
  if (!error) return <Loading label="Signing you in" />;
  return (
    <Page narrow title="You are not signed in">
      <SignInPrompt returnTo="/organizations">
        <Notice tone="bad" title="Signing in was cancelled, took too long, or was refused.">
          {error.message}
        </Notice>
      </SignInPrompt>
    </Page>
  );
}
