import type { ReactNode } from 'react';
import type { Delivery } from '../api/types.js';
import { usePages } from '../api/use-pages.js';
import { api } from '../session/api.js';
import { formatMoment } from '../text/dates.js';
import { JsonBlock } from '../ui/copy.js';
import { ActionButton } from '../ui/form.js';
import { Badge } from '../ui/notice.js';
import { Disclosure, Row } from '../ui/page.js';
import { Empty, List } from '../ui/states.js';

const POLL_MS = 3000;
const TONES = { waiting: 'caution', delivered: 'good', failed: 'bad' } as const;

function outcome({ attempts, nextAttemptAt }: Delivery): string {
  const last = attempts.at(-1);
  if (!last) return 'Not sent yet.';
  const result = last.error ?? `The receiver answered ${last.responseStatus} in ${last.durationMs} ms.`;
  return nextAttemptAt ? `${result} Next attempt: ${formatMoment(nextAttemptAt)}.` : result;
}

/** A webhook's delivery log, which keeps itself up to date while it is on screen. */
export function Deliveries({ id }: { id: string }): ReactNode {
  const deliveries = usePages(
    ['deliveries', id],
    (cursor) => api.GET('/api/v1/webhooks/{id}/deliveries', { params: { path: { id }, query: { cursor, limit: 10 } } }),
    POLL_MS,
  );
  return (
    <List query={deliveries} empty={<Empty title="Nothing has been sent yet" />}>
      {(delivery) => (
        <Row
          key={delivery.id}
          title={<code>{delivery.type}</code>}
          aside={
            <>
              <Badge tone={TONES[delivery.status]}>{delivery.status}</Badge>
              <ActionButton
                label="Redeliver"
                done="The message is queued again."
                run={() =>
                  api.POST('/api/v1/webhooks/{id}/deliveries/{deliveryId}/redeliver', {
                    params: { path: { id, deliveryId: delivery.id } },
                  })
                }
              />
            </>
          }
          below={
            <Disclosure summary={`Message and attempts (${delivery.attempts.length})`}>
              <JsonBlock value={delivery} what="delivery" />
            </Disclosure>
          }
        >
          {formatMoment(delivery.createdAt)} · {outcome(delivery)}
        </Row>
      )}
    </List>
  );
}
