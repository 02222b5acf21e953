import { parseCtid } from '@app/federation';
import type { ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import { usePages } from '../api/use-pages.js';
import { issuerPath } from '../paths/issuer-path.js';
import { api } from '../session/api.js';
import { formatMoment } from '../text/dates.js';
import { isolate, isolateWithin } from '../text/isolate.js';
import { JsonBlock } from '../ui/copy.js';
import { Disclosure, Row, Section } from '../ui/page.js';
import { SearchBox } from '../ui/search-box.js';
import { Empty, List } from '../ui/states.js';
import { useSearchParameter } from '../ui/use-search-parameter.js';
import { describeEvent } from './describe-event.js';

/** The event log of the organization in the path, or the whole of it for an operator. */
export function EventsTab(): ReactNode {
  const { ctid: own } = useParams();
  const [q, setQ] = useSearchParameter('q');
  const ctid = own ?? parseCtid(q);
  const did = q && !parseCtid(q) ? q : undefined;
  const events = usePages(['events', ctid, did], (cursor) =>
    api.GET('/api/v1/events', { params: { query: { ctid, did, cursor, limit: 25 } } }),
  );
  const filter = own ? 'DID' : 'DID or CTID';

  return (
    <Section title="Event log" lead="Who changed what, when and why. Nobody can alter or delete an entry.">
      <SearchBox label={`Filter by ${filter}`} placeholder={`Filter by a whole ${filter}`} value={q} onSearch={setQ} />
      <List query={events} empty={<Empty title="No events">{q && `The filter must be a whole ${filter}.`}</Empty>}>
        {(event) => {
          const { title, details } = describeEvent(event);
          const ofIssuer = event.type.startsWith('issuer.');
          const subject = <code className="clamped">{event.did ?? event.ctid}</code>;
          return (
            <Row
              key={event.id}
              title={ofIssuer ? `Issuer ${title.toLowerCase()}` : title}
              aside={<span className="hint">{formatMoment(event.at)}</span>}
              below={
                <Disclosure summary="Full entry">
                  <JsonBlock value={event} what="event" />
                </Disclosure>
              }
            >
              {event.did && ofIssuer ? <Link to={issuerPath(event.did)}>{subject}</Link> : subject}
              <p>
                {[
                  `By ${isolateWithin(event.actor.label)}`,
                  ...details,
                  ...(event.note ? [`Note: ${isolate(event.note)}`] : []),
                ].join(' · ')}
              </p>
            </Row>
          );
        }}
      </List>
    </Section>
  );
}
