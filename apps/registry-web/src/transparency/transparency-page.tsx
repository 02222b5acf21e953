import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { LogStatus } from '../api/types.js';
import { formatMoment } from '../text/dates.js';
import { CeCommand } from '../ui/command.js';
import { Identifier } from '../ui/copy.js';
import { Badge, Notice } from '../ui/notice.js';
import { Facts, Page, Row, Section } from '../ui/page.js';
import { Loaded } from '../ui/states.js';
import { entryPath, useLogStatus } from './log-status.js';

type Log = LogStatus['logs'][number];

const ENDINGS: Record<NonNullable<Log['ending']>, string> = {
  imported: 'the registry was restored from an export',
  history_lost: 'the database had lost changes',
  key_compromised: 'the registry’s keys were compromised',
  replaced: 'an operator replaced it',
};

const count = (entries: number): string => entries.toLocaleString('en');

function PresentLog({ log }: { log: Log }): ReactNode {
  return (
    <Section title="The present log">
      {log.filling && <Notice tone="caution">It is still taking in what the registry held when it began.</Notice>}
      <Facts
        facts={{
          Entries: (
            <>
              {count(log.size)} · <Link to={entryPath({ url: log.url, index: log.size - 1 })}>See the latest</Link>
            </>
          ),
          Began: formatMoment(log.openedAt),
          'Last signed': formatMoment(log.signedAt),
          Address: <Identifier value={log.url} what="log’s address" />,
          Key: <Identifier value={log.vkey} what="log’s key" />,
        }}
      />
    </Section>
  );
}

function Witnesses({ witnesses }: Pick<LogStatus, 'witnesses'>): ReactNode {
  return (
    <Section
      title="Witnesses"
      lead="Others who cosign the log, so that it cannot show different people different things."
    >
      {witnesses.length === 0 ? (
        <p>This log has no witness yet.</p>
      ) : (
        <ul className="rows">
          {witnesses.map(({ name, vkey, size, cosignedAt, disagrees }) => (
            <Row key={vkey} title={name} aside={disagrees && <Badge tone="bad">Has seen another log</Badge>}>
              <p>
                {cosignedAt
                  ? `Cosigned ${count(size)} entries on ${formatMoment(cosignedAt)}`
                  : 'Has not cosigned this log'}
              </p>
              <Identifier value={vkey} what={`key of ${name}`} />
            </Row>
          ))}
        </ul>
      )}
    </Section>
  );
}

function ClosedLogs({ logs }: { logs: Log[] }): ReactNode {
  return (
    <Section title="Earlier logs" lead="They stay readable.">
      <ul className="rows">
        {logs.toReversed().map(({ url, size, signedAt, ending }) => (
          <Row key={url} title={<Identifier value={url} what="earlier log’s address" />}>
            <p>
              {count(size)} entries, last signed on {formatMoment(signedAt)}. Closed because{' '}
              {ENDINGS[ending ?? 'replaced']}.
            </p>
          </Row>
        ))}
      </ul>
    </Section>
  );
}

export function TransparencyPage(): ReactNode {
  return (
    <Page
      narrow
      title="Transparency log"
      lead="Every change to an issuer goes into a public list that can only grow. Anyone can check that the registry says the same."
    >
      <Loaded query={useLogStatus()}>
        {({ logs, witnesses }) => (
          <>
            {logs.slice(-1).map((log) => (
              <PresentLog key={log.url} log={log} />
            ))}
            <Witnesses witnesses={witnesses} />
            {logs.length > 1 && <ClosedLogs logs={logs.slice(0, -1)} />}
          </>
        )}
      </Loaded>
      <Section
        title="Audit it"
        lead="Each issuer’s page checks its own entry in your browser. This command checks all of them."
      >
        <CeCommand words={['iir', 'audit', '--url', location.origin]} />
      </Section>
    </Page>
  );
}
