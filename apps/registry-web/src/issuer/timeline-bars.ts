import type { Interruption, IssuerRecord } from '@app/federation';
import { formatDay } from '../text/dates.js';
import { isolate } from '../text/isolate.js';
import { methodName } from '../text/method-name.js';
import type { Tone } from '../ui/notice.js';

/** The label and the dates say all that the bar shows. */
export interface Bar {
  label: string;
  dates: string;
  tone: Tone;
  from?: number;
  until?: number;
}

const INTERRUPTIONS: Record<Interruption['kind'], string> = {
  compromised: 'Registration compromised',
  revoked: 'Revoked',
  suspended: 'Suspended',
  organization_suspended: 'Organization suspended',
  unproven: 'No proven key',
};

function bar(label: string, tone: Tone, from?: string, until?: string, reason?: string): Bar {
  const span = until
    ? `${from ? formatDay(from) : 'From the start'} to ${formatDay(until)}`
    : from
      ? `since ${formatDay(from)}`
      : 'at all times';
  const time = (text?: string) => (text === undefined ? undefined : Date.parse(text));
  return { label, tone, dates: reason ? `${span} · ${reason}` : span, from: time(from), until: time(until) };
}

/** Holders, then interruptions, then keys with the newest first. */
export function barsOf({ holders, interruptions, keys }: IssuerRecord): Bar[] {
  return [
    ...holders.map(({ name, ctid, since }, index) =>
      bar(`Held by ${isolate(name ?? ctid)}`, 'info', since, holders[index + 1]?.since),
    ),
    ...interruptions.map(({ kind, from, until, reason }) =>
      bar(INTERRUPTIONS[kind], kind === 'unproven' ? 'caution' : 'bad', from, until, reason),
    ),
    ...keys.toReversed().map(({ jwk, added_at, retired_at, reason }) => {
      const tone = reason === 'compromised' ? 'bad' : retired_at ? 'neutral' : 'good';
      return bar(`Key ${methodName(jwk.kid ?? '')}`, tone, added_at, retired_at, reason);
    }),
  ];
}
