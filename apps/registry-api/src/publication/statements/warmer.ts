import type { Server } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { Replica } from '../replica/replica.js';
import { Statements } from './statements.js';

/** Few enough that a lookup which arrives meanwhile hardly waits. */
const STEP_STATEMENTS = 16;
/** How many DIDs a step looks at in its search for those. */
const STEP_CANDIDATES = 1000;
const SWEEP_INTERVAL_MS = 10 * 60_000;
const RETRY_MS = 1000;
/** A change to this many issuers is one batch of an upload, which someone waits for and which needs the same core. */
const BATCH_ISSUERS = 100;
const AFTER_BATCH_MS = 2000;

/**
 * Signs statements before anyone asks, and again when they are due, while the store has room. A server that loses
 * its database then has them. Each step is followed by a pause as long as the step took.
 */
@Injectable()
export class Warmer implements OnModuleInit, OnApplicationShutdown {
  private readonly changed = new Set<string>();
  private sweep?: Iterator<string, void>;
  private timer?: NodeJS.Timeout;
  private busy = false;
  private resumeAt = 0;

  constructor(
    private readonly host: HttpAdapterHost,
    private readonly replica: Replica,
    private readonly statements: Statements,
  ) {}

  /** It begins once the server listens, so that it delays no start and runs in no other command. */
  onModuleInit(): void {
    (this.host.httpAdapter.getHttpServer() as Server).once('listening', () => {
      this.timer = setInterval(() => this.startSweep(), SWEEP_INTERVAL_MS).unref();
      this.replica.onOutdated((outdated) => {
        if (outdated === 'everything') return this.startSweep();
        if (outdated.dids.length >= BATCH_ISSUERS) this.resumeAt = performance.now() + AFTER_BATCH_MS;
        for (const did of outdated.dids) if (this.statements.worthSigning(did)) this.changed.add(did);
        void this.work();
      });
      this.startSweep();
    });
  }

  onApplicationShutdown(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private startSweep(): void {
    this.sweep = this.replica.index.served();
    void this.work();
  }

  private async work(): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    while (this.timer && (this.sweep || this.changed.size > 0)) {
      await delay(await this.step(), undefined, { ref: false });
    }
    this.busy = false;
  }

  /** Gives the time to pause for. */
  private async step(): Promise<number> {
    const startedAt = performance.now();
    if (startedAt < this.resumeAt) return this.resumeAt - startedAt;
    const dids = this.pick();
    try {
      await Promise.all(dids.map((did) => this.statements.sign(did)));
      return performance.now() - startedAt;
    } catch {
      // The replica logs an outage, and a lookup any other fault.
      for (const did of dids) this.changed.add(did);
      return RETRY_MS;
    }
  }

  private pick(): string[] {
    const dids: string[] = [];
    const changed = this.changed.values();
    for (let seen = 0; seen < STEP_CANDIDATES && dids.length < STEP_STATEMENTS; seen += 1) {
      const did = changed.next().value ?? this.sweep?.next().value;
      if (did === undefined) {
        this.sweep = undefined;
        break;
      }
      this.changed.delete(did);
      if (this.statements.worthSigning(did)) dids.push(did);
    }
    return dids;
  }
}
