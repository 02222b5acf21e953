import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Organization } from '../api/types.js';
import { AttentionList } from '../attention/attention-list.js';
import { UnconfirmedAddress } from '../attention/unconfirmed-address.js';
import { registerPath } from '../paths/register-path.js';
import { useMe } from '../session/use-me.js';
import { isolate } from '../text/isolate.js';
import { WHAT_A_DID_IS } from '../text/terms.js';
import { Logo } from '../ui/logo.js';
import { Page, Section } from '../ui/page.js';
import { SearchBox } from '../ui/search-box.js';
import { Empty, List, Loading } from '../ui/states.js';
import { useSearchParameter } from '../ui/use-search-parameter.js';
import { MyRequests } from './my-requests.js';
import { OnboardForm } from './onboard-form.js';
import { OrganizationDids } from './organization-dids.js';
import { OrganizationNotices } from './organization-notices.js';
import { useOrganizations } from './queries.js';

const PAGE_SIZE = 5;

function OrganizationCard({ organization }: { organization: Organization }): ReactNode {
  const { ctid, name, image, status, role } = organization;
  const path = `/organizations/${ctid}`;
  return (
    <li className="card stack">
      <div className="titles">
        <Logo src={image ?? undefined} name={name} />
        <div>
          <h2>
            <Link to={path}>{isolate(name)}</Link>
          </h2>
          <code className="muted">{ctid}</code>
        </div>
      </div>
      <OrganizationNotices organization={organization} />
      <div className="actions">
        {status === 'approved' && (
          <Link className="button small primary" to={registerPath(ctid)}>
            Register a DID
          </Link>
        )}
        <Link className="button small" to={`${path}/bulk-upload`}>
          Bulk Upload
        </Link>
        <Link className="button small" to={`${path}/members`}>
          Members
        </Link>
        {role !== 'member' && (
          <Link className="button small" to={`${path}/tokens`}>
            API tokens
          </Link>
        )}
      </div>
      <OrganizationDids ctid={ctid} limit={5} />
    </li>
  );
}

export function DashboardPage(): ReactNode {
  const operator = useMe().data?.operator;
  const [q, setQ] = useSearchParameter('q');
  const organizations = useOrganizations({ q, limit: PAGE_SIZE });
  const newcomer = !q && !organizations.isPlaceholderData && organizations.data?.length === 0;
  const many = (organizations.data?.length ?? 0) >= PAGE_SIZE;

  const onboarding = (
    <Section
      title={newcomer ? 'Find your organization' : 'Onboard an organization'}
      lead={
        operator
          ? 'It is approved at once.'
          : 'An operator reviews each request. Once it is approved, you are the organization’s admin.'
      }
    >
      <OnboardForm />
    </Section>
  );

  if (organizations.isPending) return <Loading />;
  if (newcomer) {
    return (
      <Page
        narrow
        title="My Organizations"
        lead={
          operator
            ? 'No organization is onboarded yet.'
            : 'You have no approved organization yet. If a colleague has already onboarded yours, ask them for an invitation instead.'
        }
      >
        <UnconfirmedAddress />
        <AttentionList />
        <MyRequests />
        {onboarding}
      </Page>
    );
  }

  const empty = (
    <div className="card">
      <Empty title="No organization matches" />
    </div>
  );
  const whose = operator
    ? 'As an operator you can act for every organization.'
    : 'The organizations that you register DIDs for.';
  return (
    <Page title="My Organizations" lead={`${whose} ${WHAT_A_DID_IS}`}>
      <UnconfirmedAddress />
      <AttentionList />
      <div className="with-aside">
        <div className="stack">
          {(q || many || organizations.isPlaceholderData) && (
            <SearchBox label="Search organizations" placeholder="Name or CTID" value={q} onSearch={setQ} />
          )}
          <List query={organizations} empty={empty} className="cards stack">
            {(organization) => <OrganizationCard key={organization.ctid} organization={organization} />}
          </List>
          <MyRequests />
        </div>
        {onboarding}
      </div>
    </Page>
  );
}
