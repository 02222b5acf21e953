import { epochSeconds } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Anchor } from '../../anchor/anchor.js';
import type { EventType, IssuerAspect } from '../../platform/events/event.entity.js';
import { readCursor, serialKey, toPage } from '../../platform/http/page.js';
import { MAX_EVENTS } from '../../registration/issuers/public-events.js';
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
  id: string;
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

  async answer(did: string, from: string | null): Promise<Answer> {
    await this.replica.requireCurrent();
    if (!this.replica.index.get(did)) return NEVER_REGISTERED;
    const [before = '9223372036854775807'] = readCursor(from ?? undefined, z.tuple([serialKey])) ?? [];
    const latest = await this.database.rows<Row>(
      `SELECT id, at, type, reason, data->'changed' AS changed FROM events
       WHERE did = $1 AND id < $2 AND type LIKE 'issuer.%' AND type NOT LIKE 'issuer.warning%' ORDER BY id DESC LIMIT ${MAX_EVENTS + 1}`,
      [did, before],
    );
    const { items: rows, nextCursor } = toPage(
      latest,
      MAX_EVENTS,
      ({ id }) => [id],
      (row) => row,
    );
    const events = rows
      .reverse()
      .flatMap((row) =>
        namesOf(row).map((event) => ({ iat: epochSeconds(row.at), event, event_description: row.reason ?? undefined })),
      );
    const now = new Date();
    const claims = {
      iss: this.anchor.identity.entityId,
      sub: did,
      iat: epochSeconds(now),
      federation_registration_events: events,
      next: nextCursor,
    };
    return signedAnswer(EVENTS_TYPE, claims, this.anchor.keys.signerAt(now));
  }
}

function namesOf({ type, changed }: Row): string[] {
  if (type !== 'issuer.updated') return [EVENT_NAMES[type] ?? []].flat();
  return [...new Set(changed?.map((aspect) => (aspect === 'keys' ? 'jwks_update' : 'metadata_update')))];
}
