import { setTimeout as delay } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { Anchor } from '../../anchor/anchor.js';
import { EventLog } from '../../platform/events/event-log.js';
import type { RegistryEvent } from '../../platform/events/event.entity.js';
import { log } from '../../platform/operations/log.js';
import { Metrics } from '../../platform/operations/metrics.js';
import { Settings } from '../../platform/settings/settings.js';
import { ChangeFeed, type Position } from './change-feed.js';
import { cannotTell, Freshness } from './freshness.js';
import { historyAlarm, type HistoryLoss } from './history-alarm.js';
import { IssuerIndex } from './issuer-index.js';
import { KnownHistory } from './known-history.js';

const HEARTBEAT_MS = 500;
/** How long a lookup waits for a late heartbeat before it is answered 503. */
const PATIENCE_MS = 2000;

/** What is no longer as it was: some issuers and their organizations, or `everything` that was built or signed. */
export type Outdated = { dids: string[]; ctids: string[] } | 'everything';

/** This process's copy of who is registered and of the anchor's keys, kept in step with the event table. */
@Injectable()
export class Replica implements OnModuleInit, OnApplicationShutdown {
  index = new IssuerIndex();
  readonly freshness: Freshness;
  /** A change that this process took could not be read back, so `index` has a hole until it can. */
  incomplete = false;

  private readonly listeners: ((outdated: Outdated) => void)[] = [];
  private readonly lossListeners: ((loss: HistoryLoss) => void)[] = [];
  private readonly history = new KnownHistory();
  private feed?: ChangeFeed;
  private position?: Position;
  private lastRound = Promise.resolve();
  private nextRound?: Promise<void>;
  private heartbeat?: NodeJS.Timeout;

  constructor(
    private readonly settings: Settings,
    private readonly anchor: Anchor,
    private readonly eventLog: EventLog,
    metrics: Metrics,
  ) {
    this.freshness = new Freshness(settings.maxStaleSeconds);
    this.onHistoryLost(historyAlarm(metrics));
  }

  async onModuleInit(): Promise<void> {
    // Left alone, V8 lets garbage grow to three times what is alive, and the index makes that a hundred megabytes.
    setFlagsFromString('--heap-growing-percent=30');
    this.eventLog.onCommit((events) => this.applyOwn(events));
    this.heartbeat = setInterval(() => void this.catchUp(), HEARTBEAT_MS).unref();
    await this.catchUp();
  }

  onApplicationShutdown(): void {
    clearInterval(this.heartbeat);
    this.heartbeat = undefined;
    this.feed?.close();
  }

  onOutdated(listener: (outdated: Outdated) => void): void {
    this.listeners.push(listener);
  }

  /** Called when the database lacks events that this process knew, before the copy is built again. */
  onHistoryLost(listener: (loss: HistoryLoss) => void): void {
    this.lossListeners.push(listener);
  }

  /** Refuses unless an absence can be trusted. */
  requireCurrent(): Promise<void> {
    return this.require((at) => this.freshness.isCurrent(at));
  }

  /** Refuses once the database has been away for longer than IIR_MAX_STALE_SECONDS. */
  requireServing(): Promise<void> {
    return this.require((at) => this.freshness.mayServe(at));
  }

  private async require(isMet: (at: number) => boolean): Promise<void> {
    const askedAt = performance.now();
    if (!isMet(askedAt) && !this.freshness.lost) {
      await Promise.race([this.catchUp(), delay(PATIENCE_MS, undefined, { ref: false })]);
    }
    if (!isMet(askedAt)) throw cannotTell();
  }

  /** Runs before a write is answered, so that the very next lookup shows it, or else is refused. */
  private async applyOwn(events: RegistryEvent[]): Promise<void> {
    const published = events.filter(({ type }) =>
      /^(issuer\.|anchor\.|organization\.(updated|suspended|reinstated))/.test(type),
    );
    if (published.length === 0) return;
    // The database may fail over before the change is read back.
    this.history.add(
      published.slice(-1).map(({ id, at, type, did, ctid }) => ({ id, at: at.toISOString(), type, did, ctid })),
    );
    await this.catchUp();
    if (!this.freshness.lost) return;

    this.incomplete = true;
    if (published.some(({ data }) => data.compromised === true)) this.freshness.distrust();
    const dids = published.flatMap(({ did }) => did ?? []);
    for (const did of dids) this.index.delete(did);
    this.announce({ dids, ctids: published.flatMap(({ ctid }) => ctid ?? []) });
  }

  /** Settles when a round that began after this call has ended. Callers share a round, and it never rejects. */
  private catchUp(): Promise<void> {
    this.nextRound ??= this.lastRound = this.lastRound.then(async () => {
      this.nextRound = undefined;
      if (this.heartbeat) await this.round().catch((error: unknown) => this.lose(error));
    });
    return this.nextRound;
  }

  private async round(): Promise<void> {
    if (!this.feed) {
      this.feed = new ChangeFeed(this.settings.databaseUrl, () => void this.catchUp());
      await this.feed.connect();
    }
    const { feed } = this;
    const startedAt = performance.now();
    this.position ??= await this.startOver(feed);
    const changes = await feed.changesSince(this.position, this.history.landmarks);
    if (changes.lostAt) this.disown({ earliestKnown: changes.lostAt });
    if (changes.lostAt || changes.tooMany) {
      this.position = undefined;
      return this.round();
    }
    this.history.add(changes.landmarks);
    if (changes.keysChanged) await this.reloadKeys(feed);
    for (const row of changes.issuers) this.index.set(row);
    if (changes.issuers.length > 0) this.announce({ dids: changes.issuers.map(([did]) => did), ctids: changes.ctids });

    if (this.freshness.lost) log.info('lookups follow the database again');
    this.position = { snapshot: changes.snapshot, lastId: changes.lastId };
    this.incomplete = false;
    this.freshness.confirm(startedAt);
  }

  /** What is held may be signed for no one any longer, so none of it is served while the copy is built again. */
  private disown(loss: HistoryLoss): void {
    this.freshness.distrust();
    this.history.forget();
    this.position = undefined;
    for (const listener of this.lossListeners) listener(loss);
  }

  private async startOver(feed: ChangeFeed): Promise<Position> {
    const { index, position, landmarks } = await feed.readIndex();
    await this.anchor.reloadKeys(feed);
    this.index = index;
    this.history.add(landmarks);
    this.announce('everything');
    return position;
  }

  private async reloadKeys(feed: ChangeFeed): Promise<void> {
    const { compromisedCount } = this.anchor.keys;
    await this.anchor.reloadKeys(feed);
    if (this.anchor.keys.compromisedCount !== compromisedCount) this.announce('everything');
  }

  private lose(error: unknown): void {
    if (this.heartbeat && !this.freshness.lost) log.warn({ err: error }, 'lookups have lost the database');
    this.freshness.lost = true;
    this.feed?.close();
    this.feed = undefined;
  }

  private announce(outdated: Outdated): void {
    for (const listener of this.listeners) listener(outdated);
  }
}
