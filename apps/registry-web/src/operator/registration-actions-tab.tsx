import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { body } from '../api/client.js';
import type { RegistrationAction } from '../api/types.js';
import { usePages } from '../api/use-pages.js';
import { issuerPath } from '../paths/issuer-path.js';
import { api } from '../session/api.js';
import { describeWindow, formatMoment } from '../text/dates.js';
import { isolateWithin } from '../text/isolate.js';
import { Filter } from '../ui/filter.js';
import { ActionButton } from '../ui/form.js';
import { Badge, Notice } from '../ui/notice.js';
import { Row, Section } from '../ui/page.js';
import { Empty, List } from '../ui/states.js';

const POLL_MS = 10_000;
const TONES = { waiting: 'caution', failed: 'bad', published: 'good', withheld: 'neutral' } as const;

function Action({ action }: { action: RegistrationAction }): ReactNode {
  const { id, did, status, startDate, endDate, failures, lastError, nextAttemptAt } = action;
  return (
    <Row
      title={
        <Link to={issuerPath(did)}>
          <code className="clamped">{did}</code>
        </Link>
      }
      aside={
        <>
          <Badge tone={TONES[status]}>{status}</Badge>
          {lastError && (
            <ActionButton
              label="Retry"
              done="The action is queued again."
              run={() => api.POST('/api/v1/registration-actions/{id}/retry', { params: { path: { id } } })}
            />
          )}
        </>
      }
    >
      <p>
        {endDate ? 'Revocation' : 'Registration'} · {describeWindow({ validFrom: startDate, validUntil: endDate })}
      </p>
      {lastError && (
        <p>
          Failed attempts: {failures}. {lastError && isolateWithin(lastError)}{' '}
          {nextAttemptAt && `Next attempt: ${formatMoment(nextAttemptAt)}.`}
        </p>
      )}
    </Row>
  );
}

export function RegistrationActionsTab(): ReactNode {
  const [status, setStatus] = useState<RegistrationAction['status']>();
  const actions = usePages(
    ['actions', status],
    (cursor) => api.GET('/api/v1/registration-actions', { params: { query: { status, cursor, limit: 25 } } }),
    POLL_MS,
  );
  const { data: queue } = useQuery({
    queryKey: ['action-counts'],
    queryFn: () => body(api.GET('/api/v1/registration-actions', { params: { query: { limit: 1 } } })),
    refetchInterval: POLL_MS,
  });
  const counted = (name: string, count?: number): string =>
    count === undefined ? name : `${name} (${count.toLocaleString('en-US')})`;

  return (
    <Section
      title="Registration actions"
      lead="Each registration and revocation is published to the Credential Registry as a RegistrationAction."
      actions={
        queue &&
        queue.counts.failed > 0 && (
          <ActionButton
            label="Retry all failed"
            done="They are queued again."
            run={() => api.POST('/api/v1/registration-actions/retry')}
          />
        )
      }
    >
      {queue?.waitingBecause && (
        <Notice tone="caution" title="Publishing is not set up, so every action waits.">
          {queue.waitingBecause}
        </Notice>
      )}
      <Filter
        label="Actions to show"
        value={status}
        onChange={setStatus}
        options={[
          [undefined, 'All'],
          ['waiting', counted('Waiting', queue?.counts.waiting)],
          ['failed', counted('Failed', queue?.counts.failed)],
          ['published', counted('Published', queue?.counts.published)],
        ]}
      />
      <List query={actions} empty={<Empty title={status ? `No ${status} actions` : 'No actions yet'} />}>
        {(action) => <Action key={action.id} action={action} />}
      </List>
    </Section>
  );
}
