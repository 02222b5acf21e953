import { epochSeconds } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { Anchor } from '../../anchor/anchor.js';
import type { EventType, IssuerAspect } from '../../platform/events/event.entity.js';
import { type Answer, notFound } from '../answers/answer.js';
import { signedAnswer } from '../answers/signed-answer.js';
import { LookupDatabase } from '../replica/lookup-database.js';
import { Replica } from '../replica/replica.js';

export const EVENTS_TYPE = 'entity-events-statement+jwt';

const NEVER_REGISTERED = notFound('This DID was never registered here.');

const EVENT_NAMES: Partial<Record<EventType, string>> = {
  'issuer.registered': 'registration',
  'issuer.revoked': 'revocation',
  'issuer.suspended': 'suspension',
  // The draft has no name for this, and lets an operator add one.
  'issuer.reinstated': 'reinstatement',
};

interface Row {
  at: Date;
  type: EventType;
  reason: string | null;
  changed: IssuerAspect[] | null;
}

/** Subordinate Events Endpoint 1.0, draft 01. A revoked or suspended DID keeps its history. */
@Injectable()
export class SubordinateEvents {
  constructor(
    private readonly anchor: Anchor,
    private readonly replica: Replica,
    private readonly database: LookupDatabase,
  ) {}

  async answer(did: string): Promise<Answer> {
    await this.replica.requireCurrent();
    if (!this.replica.index.get(did)) return NEVER_REGISTERED;
    const rows = await this.database.rows<Row>(
      `SELECT at, type, reason, data->'changed' AS changed FROM events WHERE did = $1 AND type LIKE 'issuer.%' ORDER BY id`,
      [did],
    );
    const events = rows.flatMap((row) =>
      namesOf(row).map((event) => ({ iat: epochSeconds(row.at), event, event_description: row.reason ?? undefined })),
    );
    const now = new Date();
    const claims = {
      iss: this.anchor.identity.entityId,
      sub: did,
      iat: epochSeconds(now),
      federation_registration_events: events,
    };
    return signedAnswer(EVENTS_TYPE, claims, this.anchor.keys.signerAt(now));
  }
}

function namesOf({ type, changed }: Row): string[] {
  if (type !== 'issuer.updated') return [EVENT_NAMES[type] ?? []].flat();
  return [...new Set(changed?.map((aspect) => (aspect === 'keys' ? 'jwks_update' : 'metadata_update')))];
}
