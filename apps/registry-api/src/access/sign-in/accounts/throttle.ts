import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { hashOf } from '../../callers/secret-token.js';
import { RegistryError } from '../../../platform/problems/registry-error.js';
import type { Allowance } from './allowances.js';

const WINDOW_MS = 15 * 60 * 1000;

/** Counts attempts in the database, so that more servers give no more guesses. A refusal does not lengthen the wait. */
@Injectable()
export class Throttle {
  constructor(private readonly dataSource: DataSource) {}

  /** Call it before the attempt, so that concurrent ones count. One that is refused spends no later allowance. */
  async spend(allowances: Allowance[]): Promise<void> {
    const now = new Date();
    for (const { key, limit } of allowances) {
      const [{ count, expires_at }] = await this.dataSource.query<[{ count: number; expires_at: Date }]>(
        `INSERT INTO sign_in_attempts AS old (key_hash, count, expires_at) VALUES ($1, 1, $3)
         ON CONFLICT (key_hash) DO UPDATE SET
           count = CASE WHEN old.expires_at > $2 THEN old.count + 1 ELSE 1 END,
           expires_at = CASE WHEN old.expires_at > $2 THEN old.expires_at ELSE $3 END
         RETURNING count, expires_at`,
        [hashOf(key), now, new Date(+now + WINDOW_MS)],
      );
      if (count > limit) throw tooMany(Math.ceil((+expires_at - +now) / 1000));
    }
  }

  /** Gives back what a successful attempt spent. */
  async refund(allowances: Allowance[]): Promise<void> {
    for (const { key } of allowances) {
      await this.dataSource.query('UPDATE sign_in_attempts SET count = count - 1 WHERE key_hash = $1 AND count > 0', [
        hashOf(key),
      ]);
    }
  }
}

function tooMany(retryAfterSeconds: number): RegistryError {
  const minutes = Math.ceil(retryAfterSeconds / 60);
  const wait = minutes === 1 ? 'a minute' : `${minutes} minutes`;
  return new RegistryError('rate_limited', `There were too many attempts. Try again in ${wait}.`, {
    retryAfterSeconds,
  });
}
