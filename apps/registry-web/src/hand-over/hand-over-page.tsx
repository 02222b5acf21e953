import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Link, useLocation } from 'react-router';
import { hasCode } from '../api/api-error.js';
import { body, publicApi } from '../api/client.js';
import type { OpenedLink } from '../api/types.js';
import { issuerPath } from '../paths/issuer-path.js';
import { Notice } from '../ui/notice.js';
import { Page } from '../ui/page.js';
import { Loaded } from '../ui/states.js';
import { RequestFacts } from './request-facts.js';
import { Signing } from './signing.js';

function Completed({ opened: { did, kind, organization, makerName } }: { opened: OpenedLink }): ReactNode {
  const next = useRef<HTMLAnchorElement>(null);
  // The control that sent the signature has left the page, and would have taken the keyboard's place with it.
  useEffect(() => next.current?.focus(), []);
  return (
    <Page narrow title={kind === 'add_keys' ? 'The key is added' : 'The DID is registered'}>
      <Notice tone="good" role="status" title="Thank you. There is nothing more to do.">
        Wallets now recognize the key as that of <bdi>{organization.name}</bdi>. The registry tells{' '}
        <bdi>{makerName}</bdi>.
      </Notice>
      <div className="actions">
        <Link ref={next} className="button" to={issuerPath(did)}>
          See the issuer’s page
        </Link>
      </div>
    </Page>
  );
}

function HandOver({ token }: { token: string }): ReactNode {
  const [completed, setCompleted] = useState(false);
  const link = useQuery({
    queryKey: ['signing-link', token],
    queryFn: () => body(publicApi.POST('/api/v1/signing-links/open', { body: { token } })),
    enabled: !completed,
    // Each reading makes the registry fetch the DID's document, and may replace a challenge that is being signed.
    meta: { untouchedByChanges: true },
    gcTime: 0,
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
  });

  if (completed && link.data) return <Completed opened={link.data} />;
  if (hasCode(link.error, 'link_invalid')) {
    return <Page narrow title="This link is no longer open" lead={link.error?.message} />;
  }
  return (
    <Page
      narrow
      title="You are asked to sign"
      lead="You need no account, and your private key stays on your own computer."
    >
      <Loaded query={link}>
        {(opened) => (
          <>
            <RequestFacts opened={opened} />
            <Signing token={token} opened={opened} reopen={link.refetch} onCompleted={() => setCompleted(true)} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

/** The token is in the fragment, which no server or log sees. Opening the link does not use it up. */
export function HandOverPage(): ReactNode {
  const token = useLocation().hash.slice(1);
  if (token) return <HandOver key={token} token={token} />;
  return (
    <Page
      narrow
      title="This link is incomplete"
      lead="Copy all of it, including what follows the #, and open it again."
    />
  );
}
