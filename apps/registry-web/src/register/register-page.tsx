import type { ReactNode } from 'react';
import { Link, useSearchParams } from 'react-router';
import { useOrganization } from '../organizations/queries.js';
import { RecordFacts } from '../issuer/record-facts.js';
import { WHAT_A_DID_IS } from '../text/terms.js';
import { Page } from '../ui/page.js';
import { Loaded } from '../ui/states.js';
import { DidStep } from './did-step.js';
import { OrganizationChoice } from './organization-choice.js';
import { Registration } from './registration.js';
import { Step, WaitingSteps } from './step.js';
import { StepsLayout } from './steps-layout.js';

/** The organization and the DID are in the address, challenges and proofs on the server, and the rest in a draft. */
export function RegisterPage(): ReactNode {
  const [parameters] = useSearchParams();
  const ctid = parameters.get('ctid') ?? '';
  const did = parameters.get('did');
  const query = useOrganization(ctid);
  const organization = query.data;

  const change = ctid && (
    <Link className="button small" to="/register?choose" aria-label="Change the organization">
      Change
    </Link>
  );
  const firstStep = (
    <Step number={1} state={organization ? 'done' : 'current'} actions={change}>
      {ctid ? (
        <Loaded query={query}>{(record) => <RecordFacts record={record} />}</Loaded>
      ) : (
        <OrganizationChoice skipIfOne={!parameters.has('choose')} />
      )}
    </Step>
  );

  return (
    <Page
      title="Register a DID"
      lead={`${WHAT_A_DID_IS} Your progress is saved as you go, so you can leave and finish another day.`}
      back={{ to: '/organizations', label: 'My Organizations' }}
    >
      {organization && did ? (
        <Registration key={ctid + did} organization={organization} did={did} firstStep={firstStep} />
      ) : (
        <StepsLayout organization={organization}>
          {firstStep}
          {organization && <DidStep key={ctid} ctid={organization.ctid} />}
          <WaitingSteps from={organization ? 3 : 2} />
        </StepsLayout>
      )}
    </Page>
  );
}
