import { fetchEntryInLog, fetchLogs } from '@app/federation/log';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import { issuerPath } from '../paths/issuer-path.js';
import { formatMoment } from '../text/dates.js';
import { CodeBlock, JsonBlock } from '../ui/copy.js';
import { Notice } from '../ui/notice.js';
import { Disclosure, Facts, Page, Section } from '../ui/page.js';
import { Loaded } from '../ui/states.js';
import { logIdOf } from './log-status.js';

async function readEntry(id: string, index: string) {
  const log = (await fetchLogs(location.origin, {})).find(({ url }) => logIdOf(url) === id);
  if (!log || !/^\d{1,15}$/.test(index)) throw new Error('This address names no entry of the registry’s logs.');
  return fetchEntryInLog(log, Number(index));
}

export function EntryPage(): ReactNode {
  const { log = '', index = '' } = useParams();
  const query = useQuery({ queryKey: ['log entry', log, index], queryFn: () => readEntry(log, index) });
  return (
    <Page narrow title={`Log entry ${index}`} back={{ to: '/transparency', label: 'Transparency log' }}>
      <Loaded query={query}>
        {({ entry, checkpoint }) => (
          <>
            <Notice tone="good" title="This entry is in the log.">
              Your browser checked it against the log’s signed checkpoint of {checkpoint.size.toLocaleString('en')}{' '}
              entries. A later entry may have replaced what it says.
            </Notice>
            <Section title="What it says">
              <Facts
                facts={{
                  Time: typeof entry.at === 'string' && formatMoment(entry.at),
                  Issuer: typeof entry.sub === 'string' && (
                    <Link to={issuerPath(entry.sub)}>
                      <code>{entry.sub}</code>
                    </Link>
                  ),
                }}
              />
              <JsonBlock value={entry} what="entry" />
              <Disclosure summary="Signed checkpoint">
                <CodeBlock text={checkpoint.note} what="checkpoint" />
              </Disclosure>
            </Section>
          </>
        )}
      </Loaded>
    </Page>
  );
}
