import { type ReactNode, useState } from 'react';
import { Link, Navigate } from 'react-router';
import { useOrganizations } from '../organizations/queries.js';
import { isolate } from '../text/isolate.js';
import { Logo } from '../ui/logo.js';
import { Badge } from '../ui/notice.js';
import { Row } from '../ui/page.js';
import { SearchBox } from '../ui/search-box.js';
import { Empty, List } from '../ui/states.js';
import { registerPath } from '../paths/register-path.js';

/** `skipIfOne` goes straight on for the many people who have a single organization. */
export function OrganizationChoice({ skipIfOne }: { skipIfOne: boolean }): ReactNode {
  const [q, setQ] = useState('');
  const organizations = useOrganizations({ q, limit: 8 });
  const [first, second] = organizations.data ?? [];
  if (skipIfOne && !q && !organizations.isFetching && first?.status === 'approved' && !second) {
    return <Navigate to={registerPath(first.ctid)} replace />;
  }

  const empty = q ? (
    <Empty title="No organization matches" />
  ) : (
    <Empty title="You have no approved organization yet">
      Ask to onboard one in <Link to="/organizations">My Organizations</Link>, or ask its admin for an invitation.
    </Empty>
  );
  return (
    <>
      {(q || second) && <SearchBox label="Search organizations" placeholder="Name or CTID" value={q} onSearch={setQ} />}
      <List query={organizations} empty={empty}>
        {({ ctid, name, image, status }) => (
          <Row
            key={ctid}
            mark={<Logo src={image ?? undefined} name={name} />}
            title={status === 'approved' ? <Link to={registerPath(ctid)}>{isolate(name)}</Link> : name}
            aside={status !== 'approved' && <Badge tone="caution">{status}</Badge>}
          >
            <code>{ctid}</code>
          </Row>
        )}
      </List>
    </>
  );
}
