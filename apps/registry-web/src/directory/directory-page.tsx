import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { publicApi } from '../api/client.js';
import { usePages } from '../api/use-pages.js';
import { issuerPath } from '../paths/issuer-path.js';
import { StatusBadge } from '../issuer/status-badge.js';
import { Logo } from '../ui/logo.js';
import { Page, Row, Section } from '../ui/page.js';
import { SearchBox } from '../ui/search-box.js';
import { Empty, List } from '../ui/states.js';
import { useSearchParameter } from '../ui/use-search-parameter.js';

export function DirectoryPage(): ReactNode {
  const [q, setQ] = useSearchParameter('q');
  const issuers = usePages(['directory', q], (cursor) =>
    publicApi.GET('/api/v1/issuers', { params: { query: { q: q || undefined, cursor, limit: 25 } } }),
  );
  const empty = q ? (
    <Empty title={`No issuer matches “${q}”`}>Try fewer words, or the start of a DID or CTID.</Empty>
  ) : (
    <Empty title="No issuers yet">An organization appears here as soon as it registers a DID.</Empty>
  );

  return (
    <Page
      title="Issuer directory"
      lead="Organizations that have proven control of the DIDs on their digital credentials."
    >
      <div className="with-aside">
        <div className="stack">
          <SearchBox label="Search issuers" placeholder="Search by name, DID or CTID" value={q} onSearch={setQ} />
          <p className="visually-hidden" role="status">
            {q && issuers.data && !issuers.isPlaceholderData && `Issuers shown: ${issuers.data.length}`}
          </p>
          <div className="card">
            <List query={issuers} empty={empty}>
              {(issuer) => (
                <Row
                  key={issuer.did}
                  mark={<Logo src={issuer.logoUrl} name={issuer.name} />}
                  title={<Link to={issuerPath(issuer.did)}>{issuer.name}</Link>}
                  aside={<StatusBadge issuer={issuer} />}
                >
                  <code className="clamped">{issuer.did}</code>
                </Row>
              )}
            </List>
          </div>
        </div>
        <div className="stack">
          <Section title="Holding a credential?" lead="Check that its issuer is who it claims to be, as a wallet does.">
            <Link to="/verify">Check an issuer</Link>
          </Section>
          <Section
            title="Issuing credentials?"
            lead="Link your DID to your Credential Registry record, so that wallets show your name and logo."
          >
            <Link to="/register">Register a DID</Link>
          </Section>
        </div>
      </div>
    </Page>
  );
}
