import { useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { usePages } from '../api/use-pages.js';
import { useAttention } from '../attention/use-attention.js';
import { api } from '../session/api.js';
import { formatMoment } from '../text/dates.js';
import { OperatorContact } from '../ui/operator-contact.js';
import { Row, Section } from '../ui/page.js';
import { List } from '../ui/states.js';
import { RequestBadge } from './request-badge.js';

const POLL_MS = 15_000;

/** The person's own requests to onboard. */
export function MyRequests(): ReactNode {
  const requests = usePages(
    ['my-requests'],
    (cursor) => api.GET('/api/v1/onboarding-requests', { params: { query: { mine: 'true', cursor, limit: 5 } } }),
    POLL_MS,
  );
  // A decision shows in what waits for the person too, and the two must not disagree on one page.
  const attention = useAttention();
  const { refetch } = requests;
  useEffect(() => void refetch({ cancelRefetch: false }), [attention, refetch]);

  const queryClient = useQueryClient();
  const approved = requests.data?.filter(({ status }) => status === 'approved').length;
  useEffect(() => {
    if (!approved) return;
    for (const key of ['me', 'organizations'])
      void queryClient.invalidateQueries({ queryKey: [key] }, { cancelRefetch: false });
  }, [approved, queryClient]);

  const pending = requests.data?.some(({ status }) => status === 'pending');
  if (!requests.error && !requests.data?.length) return null;
  return (
    <Section
      title="Onboarding requests"
      lead={
        pending && (
          <>
            An operator decides, and the answer appears here.
            <OperatorContact />
          </>
        )
      }
    >
      <List query={requests} empty={null}>
        {({ id, name, status, requestedAt, note }) => (
          <Row key={id} title={name} aside={<RequestBadge status={status} />}>
            <p>Asked {formatMoment(requestedAt)}</p>
            {note && <p>The operator’s note: {note}</p>}
          </Row>
        )}
      </List>
    </Section>
  );
}
