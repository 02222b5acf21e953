import { setMaxListeners } from 'node:events';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Gauge } from 'prom-client';
import { DataSource } from 'typeorm';
import { EventLog } from '../events/event-log.js';
import { Metrics } from '../operations/metrics.js';
import { JobQueue } from './job-queue.js';
import { firstWithin, pause } from './pause.js';
import { reportFailure } from './report-failure.js';
import type { Lane, Worker } from './worker.js';

const POLL_MS = 1000;
const MAINTENANCE_MS = 10_000;
const FETCH_SIZE = 100;
const MAX_LANES = 500;
const RETRY_MS = 2000;
const SHUTDOWN_MS = 3000;

/** Takes jobs from the queue and gives their lanes turns: any number of lanes at once, one turn at a time in each. */
@Injectable()
export class JobRunner implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly workers = new Map<string, Worker>();
  private readonly lanes = new Map<string, { jobIds: Set<string>; done: Promise<void> }>();
  private readonly stopping = new AbortController();
  private alarm = new AbortController();
  private polling?: Promise<unknown>;

  constructor(
    private readonly queue: JobQueue,
    private readonly dataSource: DataSource,
    events: EventLog,
    metrics: Metrics,
  ) {
    setMaxListeners(0, this.stopping.signal);
    events.onCommit(() => Promise.resolve(queue.hasNews() ? this.wake() : undefined));
    const depth: Gauge = new Gauge({
      name: 'iir_queue_depth',
      help: 'Items of background work that wait.',
      labelNames: ['queue'],
      registers: [metrics.registry],
      collect: () => this.measure(depth),
    });
  }

  add(worker: Worker): void {
    this.workers.set(worker.queue, worker);
  }

  /** Looks for jobs now, not at the next poll. */
  wake(): void {
    this.alarm.abort();
  }

  onApplicationBootstrap(): void {
    this.polling = Promise.all([this.poll(), this.persist('maintenance', () => this.maintain())]);
  }

  /** What does not end in time is taken up again when its lease ends. */
  async onModuleDestroy(): Promise<void> {
    this.stopping.abort();
    this.wake();
    await firstWithin(SHUTDOWN_MS, [Promise.all([this.polling, ...[...this.lanes.values()].map(({ done }) => done)])]);
  }

  private async poll(): Promise<void> {
    await this.persist('start', () => this.enqueueEveryLane());
    while (!this.stopping.signal.aborted) {
      this.alarm = new AbortController();
      const jobs = this.lanes.size < MAX_LANES ? await this.queue.fetch(FETCH_SIZE) : [];
      for (const { id, data } of jobs) this.take(id, data);
      if (jobs.length < FETCH_SIZE) await pause(POLL_MS, this.alarm.signal);
    }
  }

  private async maintain(): Promise<void> {
    while (!this.stopping.signal.aborted) {
      await this.queue.maintain();
      await pause(MAINTENANCE_MS, this.stopping.signal);
    }
  }

  private async enqueueEveryLane(): Promise<void> {
    for (const worker of this.workers.values()) {
      const lanes = (await worker.lanes()).map((key) => ({ queue: worker.queue, key }));
      await this.queue.enqueue(this.dataSource.manager, lanes);
    }
  }

  private take(jobId: string, lane: Lane): void {
    const name = `${lane.queue} ${lane.key}`;
    const busy = this.lanes.get(name);
    if (busy) return void busy.jobIds.add(jobId);
    const jobIds = new Set([jobId]);
    const done = this.persist(lane.queue, async () => {
      while (jobIds.size > 0 && !this.stopping.signal.aborted) await this.giveTurn(lane, jobIds);
      this.lanes.delete(name);
    });
    if (!this.stopping.signal.aborted) this.lanes.set(name, { jobIds, done });
  }

  /** One turn answers all the jobs that were held when it began. */
  private async giveTurn(lane: Lane, held: Set<string>): Promise<void> {
    const jobIds = [...held];
    held.clear();
    try {
      const next = await this.workers.get(lane.queue)?.takeTurn(lane.key, this.stopping.signal);
      await this.queue.finish(lane, jobIds, next);
    } catch (error) {
      for (const id of jobIds) held.add(id);
      throw error;
    }
  }

  private async persist(task: string, attempt: () => Promise<void>): Promise<void> {
    while (!this.stopping.signal.aborted) {
      try {
        return await attempt();
      } catch (error) {
        reportFailure(error, task);
        await pause(RETRY_MS, this.stopping.signal);
      }
    }
  }

  /** Without the database the figure is left out, and the other metrics are still served. */
  private async measure(gauge: Gauge): Promise<void> {
    gauge.reset();
    try {
      for (const [queue, worker] of this.workers) if (worker.depth) gauge.set({ queue }, await worker.depth());
    } catch (error) {
      reportFailure(error, 'metrics');
    }
  }
}
