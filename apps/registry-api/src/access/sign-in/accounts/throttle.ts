import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { hashOf } from '../../callers/secret-token.js';
import { RegistryError } from '../../../platform/problems/registry-error.js';
import type { Allowance } from './allowances.js';

/** Counts attempts in the database, so that more servers give no more guesses. A refusal does not lengthen the wait. */
@Injectable()
export class Throttle {
  constructor(private readonly dataSource: DataSource) {}

  /** Call it before the attempt, so that concurrent ones count. */
  spend(allowances: Allowance[]): Promise<void> {
    return spend(this.dataSource.manager, allowances);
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

/** Counts one attempt. If it is one too many, says when there is room again; it then spends no later allowance. */
export async function waitFor(db: EntityManager, allowances: Allowance[]): Promise<Date | undefined> {
  const now = new Date();
  for (const { key, limit, minutes = 15 } of allowances) {
    const [{ count, expires_at }] = await db.query<[{ count: number; expires_at: Date }]>(
      `INSERT INTO sign_in_attempts AS old (key_hash, count, expires_at) VALUES ($1, 1, $3)
       ON CONFLICT (key_hash) DO UPDATE SET
         count = CASE WHEN old.expires_at > $2 THEN old.count + 1 ELSE 1 END,
         expires_at = CASE WHEN old.expires_at > $2 THEN old.expires_at ELSE $3 END
       RETURNING count, expires_at`,
      [hashOf(key), now, new Date(+now + minutes * 60_000)],
    );
    if (count > limit) return expires_at;
  }
  return undefined;
}

/** Inside a transaction, only what is committed counts. */
export async function spend(db: EntityManager, allowances: Allowance[]): Promise<void> {
  const allowedAt = await waitFor(db, allowances);
  if (!allowedAt) return;
  const retryAfterSeconds = Math.max(1, Math.ceil((+allowedAt - Date.now()) / 1000));
  const minutes = Math.ceil(retryAfterSeconds / 60);
  const wait = minutes === 1 ? 'a minute' : `${minutes} minutes`;
  throw new RegistryError('rate_limited', `There were too many attempts. Try again in ${wait}.`, { retryAfterSeconds });
}
