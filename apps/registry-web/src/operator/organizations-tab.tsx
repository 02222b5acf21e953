import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { Organization } from '../api/types.js';
import { LifeCycleNotice } from '../issuer/life-cycle-notice.js';
import { useOrganizations } from '../organizations/queries.js';
import { api } from '../session/api.js';
import { isolate } from '../text/isolate.js';
import { Dialog, DialogForm } from '../ui/dialog.js';
import { Field } from '../ui/field.js';
import { Filter } from '../ui/filter.js';
import { ActionButton } from '../ui/form.js';
import { Logo } from '../ui/logo.js';
import { Badge, Notice } from '../ui/notice.js';
import { Row, Section } from '../ui/page.js';
import { NoteForm, ReasonForm } from '../ui/reason-form.js';
import { SearchBox } from '../ui/search-box.js';
import { Empty, List } from '../ui/states.js';
import { useSearchParameter } from '../ui/use-search-parameter.js';

function LegalNameForm({ organization }: { organization: Organization }): ReactNode {
  const [legalName, setLegalName] = useState(organization.legalName);
  const params = { path: { ctid: organization.ctid } };
  return (
    <DialogForm
      label="Save"
      done="The legal name is published."
      run={() => api.PATCH('/api/v1/organizations/{ctid}', { params, body: { legalName } })}
    >
      <Field
        required
        label="Legal name"
        hint="It appears in the statement of each of its DIDs."
        maxLength={500}
        value={legalName}
        onChange={setLegalName}
      />
    </DialogForm>
  );
}

function OrganizationRow({ organization }: { organization: Organization }): ReactNode {
  const { ctid, name, legalName, image, status, pendingName } = organization;
  const params = { path: { ctid } };
  return (
    <Row
      mark={<Logo src={image ?? undefined} name={name} />}
      title={
        <>
          <Link to={`/organizations/${ctid}`}>{isolate(name)}</Link>{' '}
          {status === 'suspended' && <Badge tone="bad">Suspended</Badge>}
        </>
      }
      aside={
        <>
          <Dialog opener="Edit legal name" title={`Legal name of ${isolate(name)}`}>
            <LegalNameForm organization={organization} />
          </Dialog>
          {status === 'suspended' ? (
            <Dialog key="reinstate" opener="Reinstate" title={`Reinstate ${isolate(name)}?`}>
              <NoteForm
                label="Reinstate organization"
                done="The suspension is lifted."
                run={(body) => api.POST('/api/v1/organizations/{ctid}/reinstate', { params, body })}
              >
                <p>Its DIDs are served again, except those that are revoked or have a suspension of their own.</p>
              </NoteForm>
            </Dialog>
          ) : (
            <Dialog key="suspend" opener="Suspend" title={`Suspend ${isolate(name)}?`}>
              <ReasonForm
                label="Suspend organization"
                done="The organization is suspended."
                run={(body) => api.POST('/api/v1/organizations/{ctid}/suspend', { params, body })}
              >
                <p>None of its DIDs is served, and it cannot register more, until an operator reinstates it.</p>
              </ReasonForm>
            </Dialog>
          )}
        </>
      }
      below={
        pendingName && (
          <Notice tone="caution">
            <p>
              The Credential Registry now calls it “{isolate(pendingName)}”. Wallets show “{isolate(name)}” until you
              accept.
            </p>
            <ActionButton
              label="Accept the new name"
              done="The new name is published."
              run={() => api.POST('/api/v1/organizations/{ctid}/accept-name', { params, body: { name: pendingName } })}
            />
          </Notice>
        )
      }
    >
      <p>{isolate(legalName)}</p>
      <code>{ctid}</code>
      <LifeCycleNotice status={organization.lifeCycleStatus} />
    </Row>
  );
}

export function OrganizationsTab(): ReactNode {
  const [q, setQ] = useSearchParameter('q');
  const [wanted, setOnly] = useSearchParameter('only');
  const only = (['suspended', 'renamed', 'ended'] as const).find((filter) => filter === wanted);
  const organizations = useOrganizations({ q, only, limit: 25 });
  return (
    <Section title="Organizations" lead="To suspend or reinstate a single DID, open its organization, then the DID.">
      <SearchBox label="Search organizations" placeholder="Name or CTID" value={q} onSearch={setQ} />
      <Filter
        label="Organizations to show"
        value={only}
        onChange={(filter) => setOnly(filter ?? '')}
        options={[
          [undefined, 'All'],
          ['renamed', 'Changed names'],
          ['ended', 'Ended records'],
          ['suspended', 'Suspended'],
        ]}
      />
      <List
        query={organizations}
        empty={<Empty title={q || only ? 'No organization matches' : 'No organization is onboarded yet'} />}
      >
        {(organization) => <OrganizationRow key={organization.ctid} organization={organization} />}
      </List>
    </Section>
  );
}
