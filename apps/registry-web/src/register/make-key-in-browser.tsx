import type { ReactNode } from 'react';
import { Icon } from '../ui/icon.js';
import { ErrorNotice } from '../ui/notice.js';
import { useSigningPage } from './use-signing-page.js';

/** Has the signing page make a key. Only its DID comes back, and for a did:web where its document belongs. */
export function MakeKeyInBrowser({ onMade }: { onMade: (did: string, documentUrl?: string) => void }): ReactNode {
  const page = useSigningPage({ type: 'make-key' }, ({ type, did, documentUrl }) => {
    if (type !== 'did' || typeof did !== 'string') return false;
    onMade(did, typeof documentUrl === 'string' ? documentUrl : undefined);
    return true;
  });

  return (
    <>
      <div className="actions">
        <button type="button" className="button" onClick={page.open}>
          <Icon name="lock" /> Make a key in the browser
        </button>
      </div>
      <ErrorNotice error={page.error} />
    </>
  );
}
