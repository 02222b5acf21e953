import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import { ApiError } from '../api/api-error.js';
import { body, publicApi } from '../api/client.js';
import type { Issuer } from '../api/types.js';
import { didInPath } from '../paths/issuer-path.js';
import { useRole } from '../session/use-me.js';
import { describeWindow, formatMoment } from '../text/dates.js';
import { isolate } from '../text/isolate.js';
import { WHAT_A_DID_IS } from '../text/terms.js';
import { Identifier } from '../ui/copy.js';
import { Logo } from '../ui/logo.js';
import { ErrorNotice, Notice } from '../ui/notice.js';
import { Page, Section } from '../ui/page.js';
import { Empty, Loading } from '../ui/states.js';
import { History } from './history.js';
import { Keys } from './keys.js';
import { LogCheck } from './log-check.js';
import { Manage } from './manage.js';
import { RecordFacts } from './record-facts.js';
import { RecordTimeline } from './record-timeline.js';
import { Standing } from './standing.js';
import { Statement } from './statement.js';
import { StatusBadge } from './status-badge.js';

const DIRECTORY = { to: '/', label: 'Directory' };

function Profile({ issuer }: { issuer: Issuer }): ReactNode {
  const { did, name, status } = issuer;
  const role = useRole(issuer.ctid);
  const justRegistered = (useLocation().state as { registered?: boolean } | null)?.registered;

  return (
    <Page
      title={name}
      lead={<Identifier value={did} what="DID" />}
      mark={<Logo large src={issuer.logo ?? issuer.image} name={name} />}
      back={DIRECTORY}
      actions={
        <Link className="button primary" to={`/verify?${new URLSearchParams({ sub: did })}`}>
          Verify this issuer
        </Link>
      }
    >
      {justRegistered && status === 'active' && (
        <Notice tone="good" role="status" title="The DID is registered.">
          Wallets and verifiers can look it up from now on. This page is its public record.
        </Notice>
      )}
      <Standing issuer={issuer} />
      <div className="with-aside">
        <div className="stack">
          <Section title="Identity" lead={`Whose DID this is. ${WHAT_A_DID_IS}`}>
            <RecordFacts
              record={issuer}
              facts={{
                Status: <StatusBadge issuer={issuer} />,
                'Validity window': describeWindow(issuer),
                Registered: formatMoment(issuer.registeredAt),
              }}
            />
          </Section>
          <RecordTimeline did={did} />
          <Keys issuer={issuer} editable={role !== undefined} />
          {status === 'active' && <Statement did={did} />}
        </div>
        <div className="stack">
          {role && <Manage issuer={issuer} operator={role === 'operator'} />}
          <LogCheck did={did} />
          <History key={issuer.historyCursor} issuer={issuer} />
        </div>
      </div>
    </Page>
  );
}

export function IssuerPage(): ReactNode {
  // Not the router's parameter, which has been decoded by other rules.
  const did = didInPath(useLocation().pathname);
  const { data, error, refetch } = useQuery({
    queryKey: ['issuer', did],
    queryFn: () => body(publicApi.GET('/api/v1/issuers/{did}', { params: { path: { did: did || 'none' } } })),
  });

  if (data) return <Profile issuer={data} />;
  if (!error) return <Loading />;
  const unknown = error instanceof ApiError && [400, 404].includes(error.status);
  return (
    <Page narrow title={unknown ? 'No such issuer' : 'The issuer could not be loaded'} back={DIRECTORY}>
      {unknown ? (
        <Empty title="This DID is not in the registry">
          <code>{isolate(did)}</code>
        </Empty>
      ) : (
        <ErrorNotice error={error} onRetry={() => void refetch()} />
      )}
    </Page>
  );
}
