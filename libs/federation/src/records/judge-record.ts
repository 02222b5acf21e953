import { windowContains } from '../statements/validity-window.js';
import { INTERRUPTION_KINDS, lastHolder, type Holder, type Interruption, type IssuerRecord } from './issuer-record.js';
import { leakedKeys } from './record-keys.js';

export interface Obstacle {
  kind: Interruption['kind'] | 'keys_compromised' | 'window';
  /** A sentence about the DID, with the dates and the public reason. */
  detail: string;
}

export interface Judgement {
  /** Whose time it was. */
  holder: Holder;
  /** Why the DID was not authorized then, the weightiest first. Empty when it was. */
  obstacles: Obstacle[];
  /** Why none of this holder's credentials is trusted now, whatever its date. */
  bar?: Obstacle;
}

/** The authorization rule (docs/issuer/rules.md). TRQP, the verifier and the portal all ask here. */
export function judgeRecord(record: IssuerRecord, at: Date): Judgement {
  const time = at.getTime();
  const holder = record.holders.findLast(({ since }) => Date.parse(since) <= time) ?? record.holders[0];
  const obstacles = describe(record.interruptions.filter(({ from, until }) => spans(from, until, time)));
  if (hadOnlyLeakedKeys(record, time)) {
    obstacles.push({ kind: 'keys_compromised', detail: 'Every key that it then had was given up as compromised.' });
  }
  const { valid_from: validFrom, valid_until: validUntil } = holder;
  if (!windowContains({ validFrom, validUntil }, at)) {
    const bound = windowContains({ validFrom }, at) ? `ended on ${validUntil}` : `begins on ${validFrom}`;
    obstacles.push({ kind: 'window', detail: `Its validity window ${bound}.` });
  }
  return { holder, obstacles, bar: barOn(record, holder) };
}

export function barOn(record: IssuerRecord, holder: Holder): Obstacle | undefined {
  const next = record.holders[record.holders.indexOf(holder) + 1];
  const isLast = holder.ctid === lastHolder(record).ctid;
  return describe(
    record.interruptions.filter(({ kind, until, reason }) =>
      until === undefined
        ? isLast && kind !== 'unproven' && kind !== 'compromised'
        : // Else an organization could shed a revocation by passing its DID on.
          kind === 'revoked' && reason === 'policy' && next && Date.parse(until) === Date.parse(next.since),
    ),
  )[0];
}

/** Whether federation_fetch serves the DID. */
export function isServed({ interruptions }: IssuerRecord): boolean {
  return interruptions.every(({ until }) => until !== undefined);
}

/**
 * The DID that stood for an organization at a time: the last that it had registered by then and that was authorized,
 * else the last that it registered since. `records` are in the order of their registration.
 */
export function recordOfOrganization(
  records: readonly IssuerRecord[],
  ctid: string,
  at: Date,
): IssuerRecord | undefined {
  const good = records
    .map((record) => ({ record, ...judgeRecord(record, at) }))
    .filter(({ holder, obstacles, bar }) => holder.ctid === ctid && obstacles.length === 0 && !bar);
  return (good.findLast(({ holder }) => Date.parse(holder.since) <= at.getTime()) ?? good.at(-1))?.record;
}

function spans(from: string | undefined, until: string | undefined, time: number): boolean {
  return (from === undefined || Date.parse(from) <= time) && (until === undefined || time < Date.parse(until));
}

/** The keys of the first registration also answer for the time before it. */
function hadOnlyLeakedKeys({ keys, holders }: IssuerRecord, time: number): boolean {
  if (keys.length === 0) return false;
  const from = Math.max(time, Date.parse(holders[0].since));
  const held = keys.filter((key) => spans(key.added_at, key.retired_at, from));
  const isLeaked = leakedKeys(keys);
  return held.length > 0 && held.every(({ jwk }) => isLeaked(jwk));
}

const WHAT: Record<Interruption['kind'], string> = {
  compromised: 'Its registration was revoked as compromised, so it counts at no time',
  revoked: 'It was revoked',
  suspended: 'It was suspended',
  organization_suspended: 'Its organization was suspended',
  unproven: 'It had no proven key',
};

function describe(interruptions: Interruption[]): Obstacle[] {
  return interruptions
    .toSorted((a, b) => INTERRUPTION_KINDS.indexOf(a.kind) - INTERRUPTION_KINDS.indexOf(b.kind))
    .map(({ kind, from, until, reason }) => {
      if (kind === 'compromised') return { kind, detail: `${WHAT[kind]}.` };
      const [start, end] = [from?.slice(0, 10), until?.slice(0, 10)];
      const when = !start ? '' : end ? ` from ${start} to ${end}` : ` ${kind === 'unproven' ? 'from' : 'on'} ${start}`;
      return { kind, detail: `${WHAT[kind]}${when}${reason ? ` (reason: ${reason})` : ''}.` };
    });
}
