import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { CredentialRegistry } from '../../organizations/credential-registry/credential-registry.js';
import { retryTime } from '../../platform/jobs/backoff.js';
import { drain } from '../../platform/jobs/drain.js';
import { pause } from '../../platform/jobs/pause.js';
import { LEASE_MS, ONLY_LANE, type Worker } from '../../platform/jobs/worker.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Settings } from '../../platform/settings/settings.js';
import { type ActionFacts, actionRequest, whyActionsWait } from './action-request.js';
import { publishAction } from './assistant.js';
import { RegistrationAction } from './registration-action.entity.js';

const WITHHELD =
  "Not sent: the organization's record is from a folder or the demo, or is not in the Credential Registry.";
const CONCURRENCY = 4;
// An assistant that is down is not asked for a whole backlog at full speed.
const PAUSE_AFTER_FAILURE_MS = 250;

type Claimed = ActionFacts & { failures: number; leasedUntil: Date };

/** Publishes the actions that are due. Without an assistant they wait. */
@Injectable()
export class ActionWorker implements Worker {
  readonly queue = 'registration-actions';

  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly credentialRegistry: CredentialRegistry,
  ) {}

  lanes(): Promise<string[]> {
    return Promise.resolve(whyActionsWait(this.settings) ? [] : [ONLY_LANE]);
  }

  depth(): Promise<number> {
    return this.dataSource.manager.countBy(RegistrationAction, { status: 'waiting' });
  }

  async takeTurn(_key: string, stopping: AbortSignal): Promise<Date | undefined> {
    const { assistant } = this.settings;
    if (!assistant || whyActionsWait(this.settings)) return undefined;
    const work = async (action: Claimed): Promise<void> => {
      const error =
        (await this.obstacleTo(action)) ?? (await publishAction(assistant, actionRequest(action, this.settings)));
      await this.record(action, error);
      if (error && error !== WITHHELD) await pause(PAUSE_AFTER_FAILURE_MS, stopping);
    };
    await drain({ concurrency: CONCURRENCY, claim: (limit) => this.claim(limit), work }, stopping);

    const [{ next }] = await this.dataSource.query<[{ next: Date | null }]>(
      'SELECT min(due_at) AS next FROM registration_actions',
    );
    return next ?? undefined;
  }

  private async obstacleTo({ ctid }: Claimed): Promise<string | undefined> {
    try {
      return (await this.credentialRegistry.isPublished(ctid)) ? undefined : WITHHELD;
    } catch (error) {
      if (error instanceof RegistryError) return error.message;
      throw error;
    }
  }

  private async claim(limit: number): Promise<Claimed[]> {
    const [claimed] = await this.dataSource.query<[Claimed[], number]>(
      `UPDATE registration_actions SET due_at = $2, leased_until = $2 WHERE id = ANY (ARRAY(
         SELECT id FROM registration_actions WHERE due_at <= $1 ORDER BY due_at LIMIT $3 FOR NO KEY UPDATE SKIP LOCKED))
       RETURNING id, did, org_ctid AS "ctid", start_date AS "startDate", end_date AS "endDate", failures,
         leased_until AS "leasedUntil"`,
      [new Date(), new Date(Date.now() + LEASE_MS), limit],
    );
    return claimed;
  }

  private record({ id, endDate, leasedUntil, ...sent }: Claimed, error: string | undefined): Promise<void> {
    return this.dataSource.transaction(async (tx) => {
      const action = await tx.findOne(RegistrationAction, {
        where: { id, leasedUntil },
        lock: { mode: 'for_no_key_update' },
      });
      if (!action) return;
      const now = new Date();
      // If it was revoked during the attempt, what was sent is out of date, whatever became of it.
      const outcome = action.endDate === endDate ? outcomeOf(sent.failures, error, now) : { dueAt: now };
      await tx.update(RegistrationAction, { id }, { ...outcome, leasedUntil: null, updatedAt: now });
    });
  }
}

function outcomeOf(earlierFailures: number, error: string | undefined, now: Date): Partial<RegistrationAction> {
  if (!error) return { status: 'published', failures: 0, lastError: null, dueAt: null };
  if (error === WITHHELD) return { status: 'withheld', failures: 0, lastError: error, dueAt: null };
  const failures = earlierFailures + 1;
  const dueAt = retryTime(failures, now);
  return { status: dueAt ? 'waiting' : 'failed', failures, lastError: error, dueAt };
}
