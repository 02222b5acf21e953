import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('webhooks')
export class Webhook {
  @PrimaryColumn('uuid') id!: string;
  /** Null for an operator's webhook, which hears of every organization. */
  @Column('text', { name: 'org_ctid', nullable: true }) ctid!: string | null;
  @Column('text') url!: string;
  @Column('text', { name: 'sealed_secret' }) sealedSecret!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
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
