import type { ReactNode } from 'react';
import { useOutletContext } from 'react-router';
import type { Organization } from '../api/types.js';
import { Section } from '../ui/page.js';
import { OrganizationDids } from './organization-dids.js';
import { RecordFacts } from '../issuer/record-facts.js';

export function IssuersTab(): ReactNode {
  const organization = useOutletContext<Organization>();
  return (
    <div className="with-aside">
      <Section title="DIDs" lead="Open one to change its dates, logo or keys, or to revoke it.">
        <OrganizationDids ctid={organization.ctid} limit={25} />
      </Section>
      <Section title="Record">
        <RecordFacts record={organization} />
      </Section>
    </div>
  );
}
