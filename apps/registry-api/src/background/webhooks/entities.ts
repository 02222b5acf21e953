import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Actor } from '../../platform/events/event.entity.js';

@Entity('webhooks')
export class Webhook {
  @PrimaryColumn('uuid') id!: string;
  /** Null for an operator's webhook, which hears of every organization. */
  @Column('text', { name: 'org_ctid', nullable: true }) ctid!: string | null;
  @Column('text') url!: string;
  @Column('text', { name: 'sealed_secret' }) sealedSecret!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('jsonb', { nullable: true }) maker!: Actor | null;
  /** Since when no attempt has succeeded. */
  @Column('timestamptz', { name: 'failing_since', nullable: true }) failingSince!: Date | null;
  /** The receiver asked for nothing to be sent before this. */
  @Column('timestamptz', { name: 'paused_until', nullable: true }) pausedUntil!: Date | null;
  @Column('timestamptz', { name: 'disabled_at', nullable: true }) disabledAt!: Date | null;
  @Column('text', { name: 'disabled_reason', nullable: true }) disabledReason!: 'gone' | 'failing' | null;
}

export const DELIVERY_STATUSES = ['waiting', 'delivered', 'failed'] as const;

export interface Attempt {
  at: string;
  durationMs: number;
  responseStatus?: number;
  /** Absent when the receiver took the message. */
  error?: string;
}

/** One message for one webhook. */
@Entity('webhook_deliveries')
export class Delivery {
  /** The `webhook-id` header of every attempt. */
  @PrimaryColumn('uuid') id!: string;
  @Column({ type: 'bigint', insert: false, update: false }) serial!: string;
  @Column('uuid', { name: 'webhook_id' }) webhookId!: string;
  /** Kept as text, so that every attempt sends the same bytes. */
  @Column('text') body!: string;
  @Column('text') status!: (typeof DELIVERY_STATUSES)[number];
  /** Since it was last queued. */
  @Column('integer') failures!: number;
  @Column('jsonb') attempts!: Attempt[];
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  /** The next attempt; during one, the end of its lease. */
  @Column('timestamptz', { name: 'due_at', nullable: true }) dueAt!: Date | null;
}
