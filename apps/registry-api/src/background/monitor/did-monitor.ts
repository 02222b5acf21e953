import { DidError, type Resolution, resolveDid } from '@app/did';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Change } from '../../platform/events/change.js';
import { EventLog } from '../../platform/events/event-log.js';
import { ONLY_LANE, type Worker } from '../../platform/jobs/worker.js';
import { IssuerKey, Warning } from '../../registration/issuers/entities.js';
import { retireKeys } from '../../registration/issuers/key-retirement.js';
import { lockIssuer } from '../../registration/issuers/locked-issuers.js';
import { clearWarnings, raiseWarnings } from '../../registration/issuers/warnings.js';
import { Settings } from '../../platform/settings/settings.js';
import { CheckSchedule } from './check-schedule.js';
import { DidCheck } from './did-check.entity.js';
import { type Findings, findingsOfDocument, findingsOfOutage, isEmpty, type Standing } from './findings.js';
import { MONITOR } from './monitor-actor.js';

const FAILURES_BEFORE_WARNING = 3;

type Review = (standing: Standing) => Findings;

/** Resolves each registered did:web again, and acts on what changed. */
@Injectable()
export class DidMonitor implements Worker {
  readonly queue = 'monitor-dids';
  private readonly schedule: CheckSchedule;

  constructor(
    private readonly dataSource: DataSource,
    private readonly events: EventLog,
    private readonly settings: Settings,
  ) {
    const checked = { table: 'did_checks', keyColumn: 'did', concurrency: 32 } as const;
    this.schedule = new CheckSchedule(dataSource, checked, settings.monitorIntervalSeconds);
  }

  lanes(): Promise<string[]> {
    return Promise.resolve([ONLY_LANE]);
  }

  depth(): Promise<number> {
    return this.schedule.dueCount();
  }

  takeTurn(_key: string, stopping: AbortSignal): Promise<Date> {
    return this.schedule.takeTurn((did) => this.check(did), stopping);
  }

  private async check(did: string): Promise<'done' | 'retry'> {
    const { manager } = this.dataSource;
    const before = { keys: await manager.findBy(IssuerKey, { did }), warnings: await manager.findBy(Warning, { did }) };
    const resolution = await this.resolve(did);
    const failures = await this.countFailures(did, resolution instanceof DidError);

    if (resolution instanceof DidError) {
      if (failures < FAILURES_BEFORE_WARNING) return 'retry';
      await this.act(did, before, (standing) => findingsOfOutage(standing, resolution.message));
    } else {
      const earlierProofIds = new Set(before.keys.map(({ proofId }) => proofId));
      const document = { methods: resolution.verificationMethods, earlierProofIds };
      await this.act(did, before, (standing) => findingsOfDocument(standing, document, new Date()));
    }
    return 'done';
  }

  private async resolve(did: string): Promise<Resolution | DidError> {
    try {
      return await resolveDid(did, { allowPrivateHosts: this.settings.allowPrivateHosts });
    } catch (error) {
      if (error instanceof DidError) return error;
      throw error;
    }
  }

  private async countFailures(did: string, failed: boolean): Promise<number> {
    const { manager } = this.dataSource;
    const earlier = (await manager.findOneBy(DidCheck, { did }))?.failures ?? 0;
    const failures = failed ? earlier + 1 : 0;
    if (failures !== earlier) await manager.update(DidCheck, { did }, { failures });
    return failures;
  }

  /** Nearly every check finds nothing, and then takes no lock. What it does find is judged again under the lock. */
  private async act(did: string, before: Standing, review: Review): Promise<void> {
    if (!isEmpty(review(before))) await this.events.commit(MONITOR, (change) => apply(change, did, review));
  }
}

async function apply(change: Change, did: string, review: Review): Promise<void> {
  const { issuer, keys, subject } = await lockIssuer(change, did);
  if (issuer.status === 'revoked') return;
  const { retire, raise, clear } = review({ keys, warnings: await change.tx.findBy(Warning, { did }) });
  // Read anew each time, since a retirement changes which keys are left.
  for (const { keys: leaving, reason } of retire)
    await retireKeys(change, await lockIssuer(change, did), leaving, { reason });
  await clearWarnings(change, subject, (warning) =>
    clear.some(({ code, subject: about }) => code === warning.code && about === warning.subject),
  );
  await raiseWarnings(change, subject, raise);
}
