import type { ReactNode } from 'react';
import type { Challenge } from '../api/types.js';

interface SignInBrowserProps {
  challenge: Challenge;
  organizationName: string;
  onSigned: (jwt: string) => void;
}

/** Has the signing page sign a challenge. It needs no sign-in, and never sees the key. */
export function SignInBrowser({ challenge, organizationName, onSigned }: SignInBrowserProps): ReactNode {
  function open(): void {
    const page = window.open('/sign');
    window.addEventListener('message', ({ source, data }: MessageEvent<{ type?: string; jwt?: string }>) => {
      if (!page || source !== page) return;
      if (data.type === 'ready') page.postMessage({ type: 'sign', challenge, organizationName }, '*');
      if (data.type === 'signed' && data.jwt) onSigned(data.jwt);
    });
  }

  return (
    <button type="button" className="button primary" onClick={open}>
      Sign in the browser
    </button>
  );
}
