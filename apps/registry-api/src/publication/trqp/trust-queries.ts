import { type IssuerRecord, judgeRecord } from '@app/federation';
import { Injectable } from '@nestjs/common';
import { Anchor } from '../../anchor/anchor.js';
import { parseInput } from '../../platform/http/input.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { type Answer, JSON_TYPE, uncacheable } from '../answers/answer.js';
import { withoutFragment } from '../federation/parameters.js';
import type { Standing } from '../replica/issuer-index.js';
import { LookupDatabase } from '../replica/lookup-database.js';
import { Replica } from '../replica/replica.js';
import { Records } from '../statements/records.js';
import { type Query, querySchema, requestedTime } from './query.js';

interface Verdict {
  yes: boolean;
  message: string;
}

const LISTED_AT = `
  SELECT bool_or(added_at <= $2 AND coalesce($2 < removed_at, true)) AS listed FROM peers WHERE entity_id = $1`;

const unknown = (field: string, detail: string): RegistryError => new RegistryError('not_found', detail, { field });

/** TRQP 2.0. An identifier that the registry does not know is a 404; a known one that lacks the right is `false`. */
@Injectable()
export class TrustQueries {
  constructor(
    private readonly anchor: Anchor,
    private readonly replica: Replica,
    private readonly database: LookupDatabase,
    private readonly records: Records,
  ) {}

  /** A question about now is answered from the index, with no query. */
  async authorization(body: unknown): Promise<Answer> {
    const { query, time } = this.read(body);
    const did = withoutFragment(query.entity_id);
    if (!this.replica.freshness.isCurrent()) {
      await (this.replica.index.get(did) ? this.replica.requireServing() : this.replica.requireCurrent());
    }
    const standing = this.replica.index.get(did);
    if (!standing) throw unknown('entity_id', 'entity_id was never registered here. Ask with the DID of an issuer.');
    const now = new Date();
    const record = (time && (await this.records.read(did))) ?? presentRecord(did, standing);
    const verdict = verdictOn(record, time ?? now);
    return respond(query, 'authorized', verdict, now);
  }

  async recognition(body: unknown): Promise<Answer> {
    const { query, time } = this.read(body);
    const now = new Date();
    const [row] = await this.database.rows<{ listed: boolean | null }>(LISTED_AT, [query.entity_id, time ?? now]);
    if (typeof row?.listed !== 'boolean' && !this.replica.index.get(query.entity_id)) {
      throw unknown(
        'entity_id',
        "entity_id was never listed as a peer. Ask with the other registry's entity id or DID.",
      );
    }
    const yes = row?.listed === true;
    const message = `The operator ${yes ? 'lists' : 'does not list'} this entity as a peer registry at that time.`;
    return respond(query, 'recognized', { yes, message }, now);
  }

  private read(body: unknown): { query: Query; time?: Date } {
    const query = parseInput(querySchema, body);
    const time = requestedTime(query);
    const { entityId, did } = this.anchor.identity;
    if (query.authority_id !== entityId && query.authority_id !== did) {
      throw unknown(
        'authority_id',
        `authority_id is another authority. This registry answers for ${entityId} and ${did}.`,
      );
    }
    if (query.action !== 'issue') throw unknown('action', 'action is not known. The only action is "issue".');
    if (query.resource !== 'credential')
      throw unknown('resource', 'resource is not known. The only resource is "credential".');
    return { query, time };
  }
}

/** As much of a record as the present needs. */
function presentRecord(sub: string, { status, validFrom, validUntil }: Standing): IssuerRecord {
  const holder = { ctid: '', since: '', valid_from: validFrom ?? undefined, valid_until: validUntil ?? undefined };
  return { sub, holders: [holder], interruptions: status === 'active' ? [] : [{ kind: status }], keys: [] };
}

function verdictOn(record: IssuerRecord, time: Date): Verdict {
  const [obstacle] = judgeRecord(record, time).obstacles;
  return obstacle
    ? { yes: false, message: `The issuer is not authorized at that time. ${obstacle.detail}` }
    : {
        yes: true,
        message:
          'The issuer is authorized at that time: inside its validity window, and neither revoked nor suspended.',
      };
}

function respond(query: Query, question: 'authorized' | 'recognized', { yes, message }: Verdict, now: Date): Answer {
  const body = {
    entity_id: query.entity_id,
    authority_id: query.authority_id,
    action: query.action,
    resource: query.resource,
    [question]: yes,
    time_requested: query.context?.time?.trim() || undefined,
    time_evaluated: now.toISOString(),
    message,
    context: query.context ?? undefined,
  };
  return uncacheable(200, JSON_TYPE, JSON.stringify(body));
}
