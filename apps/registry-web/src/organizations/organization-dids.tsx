import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { usePages } from '../api/use-pages.js';
import { issuerPath } from '../paths/issuer-path.js';
import { Warnings } from '../issuer/standing.js';
import { StatusBadge } from '../issuer/status-badge.js';
import { api } from '../session/api.js';
import { describeWindow } from '../text/dates.js';
import { Row } from '../ui/page.js';
import { Empty, List } from '../ui/states.js';
import { SigningLinks } from './signing-links.js';
import { FurtherKeys, UnfinishedRegistrations, useUnfinished } from './unfinished-registrations.js';

/** An organization's issuers of every status, then its unfinished registrations and signing links. */
export function OrganizationDids({ ctid, limit }: { ctid: string; limit: number }): ReactNode {
  const issuers = usePages(['issuers', ctid, limit], (cursor) =>
    api.GET('/api/v1/organizations/{ctid}/issuers', { params: { path: { ctid }, query: { cursor, limit } } }),
  );
  const furtherKeys = useUnfinished(ctid, 'keys', 100).data;
  return (
    <>
      <List
        query={issuers}
        empty={
          <Empty title="No DID is registered yet">
            Register one, and wallets will recognize the credentials that it signs.
          </Empty>
        }
      >
        {(issuer) => (
          <Row
            key={issuer.did}
            title={
              <Link to={issuerPath(issuer.did)}>
                <code className="clamped">{issuer.did}</code>
              </Link>
            }
            aside={<StatusBadge issuer={issuer} />}
            below={
              <>
                <Warnings issuer={issuer} />
                <FurtherKeys ctid={ctid} unfinished={furtherKeys?.find(({ did }) => did === issuer.did)} />
              </>
            }
          >
            {describeWindow(issuer)}
          </Row>
        )}
      </List>
      <UnfinishedRegistrations ctid={ctid} />
      <SigningLinks ctid={ctid} />
    </>
  );
}
