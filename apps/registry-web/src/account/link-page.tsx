import { isolate } from '@app/federation';
import type { ReactNode } from 'react';
import { useLocation } from 'react-router';
import { useSignedIn } from '../session/session.js';
import { SignInPrompt } from '../session/sign-in-prompt.js';
import { useMe } from '../session/use-me.js';
import { Form } from '../ui/form.js';
import { Page } from '../ui/page.js';

interface LinkPageProps {
  title: string;
  lead: string;
  /** The button's text. */
  label: string;
  /** The words before the account's name. */
  effect: string;
  /** What someone who is not signed in reads. */
  first: string;
  run: (token: string) => Promise<void>;
}

/** The token is in the fragment, which no server or log sees. Opening the link does not use it up. */
export function LinkPage({ title, lead, label, effect, first, run }: LinkPageProps): ReactNode {
  const { pathname, hash } = useLocation();
  const signedIn = useSignedIn();
  const me = useMe().data;
  const token = hash.slice(1);

  if (!token)
    return (
      <Page
        narrow
        title="This link is incomplete"
        lead="Copy all of it, including what follows the #, and open it again."
      />
    );
  return (
    <Page narrow title={title} lead={lead}>
      {signedIn ? (
        <div className="card">
          <Form label={label} run={() => run(token)}>
            <p>
              {effect} <strong>{isolate(me?.name ?? '')}</strong> {me?.email && `(${isolate(me.email)})`}
            </p>
          </Form>
        </div>
      ) : (
        <SignInPrompt returnTo={pathname + hash}>
          <p>{first}</p>
        </SignInPrompt>
      )}
    </Page>
  );
}
