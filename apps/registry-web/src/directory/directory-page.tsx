import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { counted } from '../text/counted.js';
import { isolate } from '../text/isolate.js';
import { WHAT_A_CTID_IS, WHAT_A_DID_IS } from '../text/terms.js';
import { Page, Section } from '../ui/page.js';
import { SearchBox } from '../ui/search-box.js';
import { Empty, List } from '../ui/states.js';
import { useSearchParameter } from '../ui/use-search-parameter.js';
import { OrganizationRow } from './organization-row.js';
import { useDirectory } from './use-directory.js';

export function DirectoryPage(): ReactNode {
  const [q, setQ] = useSearchParameter('q');
  const { groups, counts } = useDirectory(q);
  const empty = q ? (
    <Empty title={`No issuer matches “${isolate(q)}”`}>Try fewer words, or the start of a DID or CTID.</Empty>
  ) : (
    <Empty title="No issuers yet">An organization appears here as soon as it registers a DID.</Empty>
  );

  return (
    <Page title="Issuer directory" lead={`Organizations that have proven control of their DIDs. ${WHAT_A_DID_IS}`}>
      <div className="with-aside">
        <div className="stack">
          <SearchBox label="Search issuers" placeholder="Search by name, DID or CTID" value={q} onSearch={setQ} />
          <p className={counts?.issuers === 0 ? 'visually-hidden' : 'hint tally'} role="status">
            {counts && `${counted(counts.organizations, 'organization')} with ${counted(counts.issuers, 'DID')}`}
          </p>
          <div className="card">
            <List query={groups} empty={empty}>
              {(group) => (
                <OrganizationRow
                  key={group[0].ctid}
                  group={group}
                  mayGoOn={groups.hasNextPage && group === groups.data?.at(-1)}
                />
              )}
            </List>
          </div>
        </div>
        <div className="stack">
          <Section title="Holding a credential?" lead="Check that it is genuine, and who issued it.">
            <Link to="/verify">Verify a credential</Link>
          </Section>
          <Section
            title="Issuing credentials?"
            lead="Link your DID to your Credential Registry record, so that wallets show your name and logo."
          >
            <Link to="/register">Register a DID</Link>
          </Section>
          <Section title="What is a CTID?" lead={WHAT_A_CTID_IS} />
        </div>
      </div>
    </Page>
  );
}
