import type { ReactNode } from 'react';
import { useOutletContext } from 'react-router';
import type { Organization } from '../api/types.js';
import { WHAT_A_DID_IS } from '../text/terms.js';
import { Section } from '../ui/page.js';
import { OrganizationDids } from './organization-dids.js';
import { RecordFacts } from '../issuer/record-facts.js';

export function IssuersTab(): ReactNode {
  const organization = useOutletContext<Organization>();
  return (
    <div className="with-aside">
      <Section title="DIDs" lead={`${WHAT_A_DID_IS} Open one to change its dates, logo or keys, or to revoke it.`}>
        <OrganizationDids ctid={organization.ctid} limit={25} />
      </Section>
      <Section title="Record">
        <RecordFacts record={organization} />
      </Section>
    </div>
  );
}
