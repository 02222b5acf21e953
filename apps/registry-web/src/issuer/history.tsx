import { type ReactNode, useState } from 'react';
import type { PublicEvent } from '../api/types.js';
import { describeEvent } from '../events/describe-event.js';
import { formatMoment } from '../text/dates.js';
import { Disclosure, Section } from '../ui/page.js';

const SHOWN_AT_FIRST = 10;

export function History({ events }: { events: PublicEvent[] }): ReactNode {
  const [all, setAll] = useState(false);
  const shown = (all ? [...events] : events.slice(-SHOWN_AT_FIRST)).reverse();
  return (
    <Section title="History">
      <ol className="timeline">
        {shown.map((event) => {
          const { title, tone, details } = describeEvent(event);
          return (
            <li key={event.id} className={tone}>
              <strong>{title}</strong>
              <p className="muted">{formatMoment(event.at)}</p>
              {details.map((line, index) => (
                <p key={index}>{line}</p>
              ))}
              {event.recordHash && (
                <Disclosure summary="Record hash">
                  <p>
                    SHA-256 of the Credential Registry record at that time: <code>{event.recordHash}</code>
                  </p>
                </Disclosure>
              )}
            </li>
          );
        })}
      </ol>
      {events.length > SHOWN_AT_FIRST && (
        <button type="button" className="button small" onClick={() => setAll(!all)}>
          {all ? 'Show fewer' : `Show all ${events.length}`}
        </button>
      )}
    </Section>
  );
}
