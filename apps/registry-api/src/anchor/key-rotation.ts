import { signKeySuccession, STATEMENT_LIFETIME_SECONDS } from '@app/federation';
import { Injectable } from '@nestjs/common';
import type { Change } from '../platform/events/change.js';
import { EventLog } from '../platform/events/event-log.js';
import type { Actor } from '../platform/events/event.entity.js';
import { SecretBox } from '../platform/settings/secret-box.js';
import { Anchor } from './anchor.js';
import type { RingKey } from './key-ring.js';
import { addKey, readKeyRing } from './key-store.js';

/** Covers the time that a rotation takes to commit, and the difference between servers' clocks. */
const MARGIN_SECONDS = 30;

/** When everything that was signed up to `time` has expired. */
const afterExpiry = (time: Date): Date =>
  new Date(time.getTime() + (STATEMENT_LIFETIME_SECONDS + MARGIN_SECONDS) * 1000);

@Injectable()
export class KeyRotation {
  constructor(
    private readonly anchor: Anchor,
    private readonly eventLog: EventLog,
    private readonly secretBox: SecretBox,
  ) {}

  /** OpenID Federation 1.0, section 11: a planned key is published at once, and signs when verifiers must have it. */
  rotate(actor: Actor, { compromised = false }: { compromised?: boolean }): Promise<{ kid: string; signsFrom: Date }> {
    return this.eventLog.commit(actor, async (change) => {
      await change.tx.query('SELECT FROM anchor FOR UPDATE');
      const { newest } = await readKeyRing(change.tx, this.secretBox);
      const signsFrom = compromised ? change.now : afterExpiry(change.now);
      if (compromised) await this.withdrawAll(change);
      const successor = await addKey(change.tx, this.secretBox, {
        generation: newest.generation + 1,
        createdAt: change.now,
        signsFrom,
      });
      if (!compromised) await this.handOver(change, newest, successor, afterExpiry(signsFrom));

      const { kid } = successor.key;
      change.record({ type: 'anchor.key_rotated', data: { kid, compromised, signsFrom: signsFrom.toISOString() } });
      return { kid, signsFrom };
    });
  }

  private async withdrawAll({ tx, now }: Change): Promise<void> {
    await tx.query(
      'UPDATE anchor_keys SET compromised_at = $1, expires_at = least(expires_at, $1) WHERE compromised_at IS NULL',
      [now],
    );
  }

  private async handOver(
    { tx, now }: Change,
    old: RingKey,
    successor: Pick<RingKey, 'key' | 'signer'>,
    expiresAt: Date,
  ): Promise<void> {
    const { entityId } = this.anchor.identity;
    const rollover = { signer: successor.signer, until: expiresAt };
    const succession = await signKeySuccession(
      { entityId, key: old.key, successor: successor.key, rollover },
      old.signer,
      now,
    );
    await tx.query('UPDATE anchor_keys SET succession = $1, expires_at = $2 WHERE generation = $3', [
      succession,
      expiresAt,
      old.generation,
    ]);
  }
}
