import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource } from 'typeorm';

const INTERVAL_MS = 10 * 60 * 1000;

/** Deletes expired sign-in state. Every server does so: a second sweep finds nothing, and a missed one harms nothing. */
@Injectable()
export class Sweeper implements OnApplicationBootstrap, OnModuleDestroy {
  private timer?: NodeJS.Timeout;
  private sweeping?: Promise<unknown>;

  constructor(private readonly dataSource: DataSource) {}

  onApplicationBootstrap(): void {
    this.sweep();
    this.timer = setInterval(() => this.sweep(), INTERVAL_MS).unref();
  }

  async onModuleDestroy(): Promise<void> {
    clearInterval(this.timer);
    await this.sweeping;
  }

  /** Rows stay for one more interval, so that a `ce` that polls is told that its code expired. */
  private sweep(): void {
    const before = new Date(Date.now() - INTERVAL_MS);
    this.sweeping = Promise.allSettled(
      ['sign_in_state', 'sign_in_attempts'].map((table) =>
        this.dataSource.query(`DELETE FROM ${table} WHERE expires_at < $1`, [before]),
      ),
    );
  }
}
