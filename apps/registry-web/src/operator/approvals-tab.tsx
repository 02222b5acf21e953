import { type ReactNode, useEffect, useState } from 'react';
import type { OnboardingRequest } from '../api/types.js';
import { usePages } from '../api/use-pages.js';
import { useAttention } from '../attention/use-attention.js';
import { LifeCycleNotice } from '../issuer/life-cycle-notice.js';
import { RecordFacts } from '../issuer/record-facts.js';
import { RequestBadge } from '../organizations/request-badge.js';
import { api } from '../session/api.js';
import { formatMoment } from '../text/dates.js';
import { isolate } from '../text/isolate.js';
import { Dialog } from '../ui/dialog.js';
import { Filter } from '../ui/filter.js';
import { Logo } from '../ui/logo.js';
import { Notice } from '../ui/notice.js';
import { Facts } from '../ui/page.js';
import { NoteForm } from '../ui/reason-form.js';
import { Empty, List } from '../ui/states.js';
import { Evidence } from './evidence.js';

const NOTE_HINT = 'The requester sees it.';

function Decision({ request: { id, name, requester } }: { request: OnboardingRequest }): ReactNode {
  const params = { path: { id } };
  return (
    <div className="actions">
      <Dialog opener="Approve" title={`Approve ${isolate(name)}?`} tone="primary">
        <NoteForm
          label="Approve request"
          done="The request is approved."
          hint={NOTE_HINT}
          run={(body) => api.POST('/api/v1/onboarding-requests/{id}/approve', { params, body })}
        >
          <p>
            {isolate(requester.name)} becomes an admin, and can register DIDs in this organization’s name. Anyone can
            type a name and an address, so confirm them through a contact that you already trust.
          </p>
        </NoteForm>
      </Dialog>
      <Dialog opener="Decline" title="Decline this request?">
        <NoteForm
          tone="danger"
          label="Decline request"
          done="The request is declined."
          hint={NOTE_HINT}
          run={(body) => api.POST('/api/v1/onboarding-requests/{id}/decline', { params, body })}
        />
      </Dialog>
    </div>
  );
}

function Request({ request }: { request: OnboardingRequest }): ReactNode {
  const { name, image, legalName, status, requester, requestedAt, decidedAt, note, alreadyOnboarded } = request;
  return (
    <li className="card stack">
      <div className="heading">
        <div className="titles">
          <Logo src={image ?? undefined} name={name} />
          <h2>{isolate(name)}</h2>
        </div>
        <RequestBadge status={status} />
      </div>
      {status === 'pending' && alreadyOnboarded && (
        <Notice tone="caution" title="This organization is already onboarded.">
          Approving gives the requester control of it and of its DIDs. Its own admins can invite them instead.
        </Notice>
      )}
      <LifeCycleNotice status={request.lifeCycleStatus} />
      <div className="halves wide">
        <div className="panel stack">
          <h3 className="eyebrow">Request</h3>
          <Facts
            facts={{
              'Asked by': requester.name,
              'E-mail address': requester.email,
              'Legal name': legalName,
              Asked: formatMoment(requestedAt),
              Decided: decidedAt && formatMoment(decidedAt),
              Note: note,
            }}
          />
        </div>
        <div className="panel stack">
          <h3 className="eyebrow">Credential Registry record</h3>
          <RecordFacts record={{ ...request, legalName: null }} />
        </div>
      </div>
      {request.evidence && <Evidence evidence={request.evidence} />}
      {status === 'pending' && <Decision request={request} />}
    </li>
  );
}

export function Approvals(): ReactNode {
  const [status, setStatus] = useState<OnboardingRequest['status']>('pending');
  const requests = usePages(['requests', status], (cursor) =>
    api.GET('/api/v1/onboarding-requests', { params: { query: { status, cursor, limit: 10 } } }),
  );
  // The count is polled for the masthead. The list, whose evidence costs more, is read again only when that changes.
  const waiting = useAttention()?.find(({ kind }) => kind === 'requests_waiting')?.count;
  const { refetch } = requests;
  useEffect(() => void refetch({ cancelRefetch: false }), [waiting, refetch]);
  const empty = (
    <div className="card">
      <Empty title={status === 'pending' ? 'No request is waiting' : `No ${status} requests`} />
    </div>
  );
  return (
    <>
      <Filter
        label="Requests to show"
        value={status}
        onChange={setStatus}
        options={[
          ['pending', 'Waiting'],
          ['approved', 'Approved'],
          ['declined', 'Declined'],
        ]}
      />
      <List query={requests} empty={empty} className="cards stack">
        {(request) => <Request key={request.id} request={request} />}
      </List>
    </>
  );
}
