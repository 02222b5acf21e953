import { decodeJwt, type IssuerRecord, judgeRecord, readRecord } from '@app/federation';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { formatDay, today } from '../text/dates.js';
import { isolate } from '../text/isolate.js';
import { Field } from '../ui/field.js';
import { Section } from '../ui/page.js';
import { Loaded } from '../ui/states.js';
import { fetchSigned } from './fetch-signed.js';
import { barsOf, type Bar } from './timeline-bars.js';

const MAX_BARS = 40;

function Chart({ bars, now }: { bars: Bar[]; now: number }): ReactNode {
  const times = bars.flatMap(({ from, until }) => [from, until]).filter((time) => time !== undefined);
  const start = Math.min(...times);
  // A little room at the right shows that what has not ended goes on.
  const length = Math.max(Math.max(now, ...times) - start, 1) * 1.04;
  const percent = (time: number): number => ((time - start) / length) * 100;
  return (
    <figure className="chart">
      <ul>
        {bars.slice(0, MAX_BARS).map(({ label, dates, tone, from = start, until }, index) => (
          <li key={index} className={tone}>
            <span>
              <bdi>{label}</bdi> <span className="hint">{dates}</span>
            </span>
            <svg aria-hidden="true">
              <rect
                x={`${percent(from)}%`}
                width={`${Math.max(0.8, (until ? percent(until) : 100) - percent(from))}%`}
                height="100%"
                rx="3"
              />
            </svg>
          </li>
        ))}
      </ul>
      <figcaption className="hint">
        <span>{formatDay(new Date(start).toISOString())}</span>
        {bars.length > MAX_BARS && <span>{bars.length - MAX_BARS} older keys are not drawn</span>}
        <span>Today</span>
      </figcaption>
    </figure>
  );
}

function OnDay({ record }: { record: IssuerRecord }): ReactNode {
  const [day, setDay] = useState(today());
  const { holder, obstacles } = judgeRecord(record, day && day !== today() ? new Date(day) : new Date());
  return (
    <div className="halves">
      <Field type="date" max="9999-12-31" label="Was it authorized on" value={day} onChange={setDay} />
      <p role="status" className="on-day">
        <strong>{obstacles[0] ? 'No.' : 'Yes,'}</strong>{' '}
        {obstacles[0]?.detail ?? <>for {isolate(holder.name ?? '')}.</>}
      </p>
    </div>
  );
}

export function RecordTimeline({ did }: { did: string }): ReactNode {
  const record = useQuery({
    queryKey: ['record', did],
    queryFn: async () => readRecord(decodeJwt(await fetchSigned('issuer_record', did)).claims),
  });
  return (
    <Section title="Timeline" lead="Who held this DID, with which keys, and when it was interrupted.">
      <Loaded query={record}>
        {(data) => (
          <>
            <Chart bars={barsOf(data)} now={record.dataUpdatedAt} />
            <OnDay record={data} />
          </>
        )}
      </Loaded>
    </Section>
  );
}
