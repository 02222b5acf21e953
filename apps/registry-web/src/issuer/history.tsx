import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { body, publicApi } from '../api/client.js';
import type { Issuer } from '../api/types.js';
import { describeEvent } from '../events/describe-event.js';
import { formatMoment } from '../text/dates.js';
import { entryPath } from '../transparency/log-status.js';
import { ErrorNotice } from '../ui/notice.js';
import { Disclosure, Section } from '../ui/page.js';

const SHOWN_AT_FIRST = 10;
const LOG_LAG_MS = 5000;

export function History({ issuer: { did, history, historyCursor } }: { issuer: Issuer }): ReactNode {
  const [all, setAll] = useState(false);
  const [older, setOlder] = useState({ items: history.slice(0, 0), nextCursor: historyCursor });
  const more = useMutation({
    mutationFn: (cursor: string) =>
      body(
        publicApi.GET('/api/v1/issuers/{did}/history', { params: { path: { did }, query: { cursor, limit: 500 } } }),
      ),
    onSuccess: ({ items, nextCursor }) => setOlder({ items: [...older.items, ...items], nextCursor }),
  });
  const entries = useQuery({
    queryKey: ['log changes', did],
    queryFn: () => body(publicApi.GET('/log/changes', { params: { query: { sub: did } } })),
    // The log runs a moment behind a change.
    refetchInterval: () => Date.now() - Date.parse(history.at(-1)?.at ?? '') < LOG_LAG_MS && 1000,
  }).data?.items;
  const events = [...history.toReversed(), ...older.items];
  const { nextCursor } = older;
  return (
    <Section title="History">
      <ol className="timeline">
        {(all ? events : events.slice(0, SHOWN_AT_FIRST)).map((event) => {
          const { title, tone, details } = describeEvent(event);
          const entry = entries?.find((one) => one.event === event.id);
          return (
            <li key={event.id} className={tone}>
              <strong>{title}</strong>
              <p className="muted">
                {formatMoment(event.at)}
                {entry && (
                  <>
                    {' '}
                    · <Link to={entryPath(entry)}>Log entry {entry.index}</Link>
                  </>
                )}
              </p>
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
      {all && nextCursor && (
        <button
          type="button"
          className="button small"
          disabled={more.isPending}
          onClick={() => more.mutate(nextCursor)}
        >
          Show older
        </button>
      )}
      <ErrorNotice error={more.error} />
      {events.length > SHOWN_AT_FIRST && (
        <button type="button" className="button small" onClick={() => setAll(!all)}>
          {all ? 'Show fewer' : `Show ${nextCursor ? 'the latest' : 'all'} ${events.length}`}
        </button>
      )}
    </Section>
  );
}
