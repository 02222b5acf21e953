import type { ReactNode } from 'react';
import type { Challenge } from '../api/types.js';
import { Icon } from '../ui/icon.js';
import { ErrorNotice } from '../ui/notice.js';
import { useSigningPage } from './use-signing-page.js';

interface SignInBrowserProps {
  challenge: Challenge;
  organizationName: string;
  /** Of the method's key. With it the page can tell a did:web's wrong key before it signs. */
  thumbprint?: string;
  onSigned: (jwt: string) => void;
}

/** Has the signing page sign a challenge. It needs no sign-in, and never sees the key. */
export function SignInBrowser({ onSigned, ...toSign }: SignInBrowserProps): ReactNode {
  const page = useSigningPage({ type: 'sign', ...toSign }, ({ type, jwt }) => {
    if (type !== 'signed' || typeof jwt !== 'string') return false;
    onSigned(jwt);
    return true;
  });

  return (
    <div className="stack">
      <p>Choose your key file on the signing page, which opens in a new tab. The key never leaves your computer.</p>
      <div className="actions">
        <button type="button" className="button primary" onClick={page.open}>
          <Icon name="lock" /> Open the signing page
        </button>
      </div>
      <ErrorNotice error={page.error} />
    </div>
  );
}
