import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useProvider } from '../api/use-registry.js';
import { ErrorNotice } from '../ui/notice.js';
import { signIn } from './session.js';

export function SignInPrompt({ returnTo, children }: { returnTo: string; children: ReactNode }): ReactNode {
  const builtIn = useProvider().data?.builtIn;
  const start = useMutation({ mutationFn: (signUp: boolean) => signIn({ returnTo, signUp }) });
  return (
    <div className="card stack">
      {children}
      <ErrorNotice error={start.error} />
      <div className="actions">
        <button type="button" className="button primary" onClick={() => start.mutate(false)}>
          Sign in
        </button>
        {builtIn && (
          <button type="button" className="button" onClick={() => start.mutate(true)}>
            Create an account
          </button>
        )}
      </div>
    </div>
  );
}
