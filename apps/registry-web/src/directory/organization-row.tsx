import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { IssuerSummary } from '../api/types.js';
import { StatusBadge } from '../issuer/status-badge.js';
import { issuerPath } from '../paths/issuer-path.js';
import { counted } from '../text/counted.js';
import { isolate } from '../text/isolate.js';
import { Logo } from '../ui/logo.js';
import { Disclosure, Row } from '../ui/page.js';
import type { Group } from './use-directory.js';

const UNFOLDED = 3;

function Dids({ issuers }: { issuers: IssuerSummary[] }): ReactNode {
  return (
    <ul className="dids">
      {issuers.map((issuer) => (
        <li key={issuer.did}>
          <Link to={issuerPath(issuer.did)}>
            <code className="clamped">{issuer.did}</code>
          </Link>
          <StatusBadge issuer={issuer} />
        </li>
      ))}
    </ul>
  );
}

/** `mayGoOn` is for the last organization of a page, since the next page may hold more of its DIDs. */
export function OrganizationRow({ group, mayGoOn }: { group: Group; mayGoOn: boolean }): ReactNode {
  const [first] = group;
  const mark = <Logo src={group.find(({ logoUrl }) => logoUrl)?.logoUrl} name={first.name} />;
  if (group.length === 1) {
    return (
      <Row
        mark={mark}
        title={<Link to={issuerPath(first.did)}>{isolate(first.name)}</Link>}
        aside={<StatusBadge issuer={first} />}
      >
        <code className="clamped">{first.did}</code>
      </Row>
    );
  }
  const folded = group.slice(UNFOLDED);
  return (
    <Row mark={mark} title={first.name}>
      <p>
        {mayGoOn && 'At least '}
        {counted(group.length, 'DID')}
      </p>
      <Dids issuers={group.slice(0, UNFOLDED)} />
      {folded.length > 0 && (
        <Disclosure summary={counted(folded.length, 'more DID')}>
          <Dids issuers={folded} />
        </Disclosure>
      )}
    </Row>
  );
}
