import type { ReactNode } from 'react';
import { Link, Outlet, useParams } from 'react-router';
import { registerPath } from '../paths/register-path.js';
import { useRole } from '../session/use-me.js';
import { Logo } from '../ui/logo.js';
import { ErrorNotice } from '../ui/notice.js';
import { Page, Tabs } from '../ui/page.js';
import { Loading } from '../ui/states.js';
import { OrganizationNotices } from './organization-notices.js';
import { useOrganization } from './queries.js';

const DASHBOARD = { to: '/organizations', label: 'My Organizations' };

export function OrganizationPage(): ReactNode {
  const { data: organization, error } = useOrganization(useParams().ctid ?? '');
  const role = useRole(organization?.ctid ?? '');

  if (!organization) {
    return error ? (
      <Page narrow title="This organization cannot be shown" back={DASHBOARD}>
        <ErrorNotice error={error} />
      </Page>
    ) : (
      <Loading />
    );
  }

  const { ctid, name, legalName, image, status } = organization;
  const path = `/organizations/${ctid}`;
  const forAdmins = role !== 'member' && { 'API tokens': `${path}/tokens`, Webhooks: `${path}/webhooks` };
  return (
    <Page
      title={name}
      lead={legalName}
      mark={<Logo large src={image ?? undefined} name={name} />}
      back={DASHBOARD}
      actions={
        status === 'approved' && (
          <Link className="button primary" to={registerPath(ctid)}>
            Register a DID
          </Link>
        )
      }
    >
      <OrganizationNotices organization={organization} />
      <Tabs
        label="Organization"
        tabs={{
          DIDs: path,
          'Bulk Upload': `${path}/bulk-upload`,
          Members: `${path}/members`,
          ...forAdmins,
          'Event log': `${path}/events`,
        }}
      />
      <Outlet key={ctid} context={organization} />
    </Page>
  );
}
