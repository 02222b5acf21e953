import { ISSUER_RECORD_TYPE, parseCtid } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { type Answer, cacheableJwt, notFound } from '../answers/answer.js';
import { Records } from '../statements/records.js';
import { invalid, requiredSubject } from './parameters.js';
import { parseUtcTime } from './utc-time.js';

export const RECORD_MEDIA_TYPE = `application/${ISSUER_RECORD_TYPE}`;
const NO_RECORD = notFound('This DID was never registered here, or this CTID had no authorized DID at that time.');

@Injectable()
export class RecordFetch {
  constructor(private readonly records: Records) {}

  async answer(query: string): Promise<Answer> {
    const subject = requiredSubject(query);
    const ctid = parseCtid(subject);
    const did = ctid ? await this.records.didOf(ctid, timeIn(query)) : subject;
    const jwt = did && (await this.records.signed(did));
    return jwt ? cacheableJwt(RECORD_MEDIA_TYPE, jwt) : NO_RECORD;
  }
}

function timeIn(query: string): Date {
  const text = new URLSearchParams(query).get('at');
  const time = text ? parseUtcTime(text) : new Date();
  if (!time) throw invalid('at is not a time in UTC. Write it as RFC 3339, such as 2026-06-01T00:00:00Z.');
  return time;
}
