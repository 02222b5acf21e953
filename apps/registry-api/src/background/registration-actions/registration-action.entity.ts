import { Column, Entity, PrimaryColumn } from 'typeorm';

export const ACTION_STATUSES = ['waiting', 'published', 'failed', 'withheld'] as const;

/** The Credential Registry's record of one registration, and how far its publishing has come. */
@Entity('registration_actions')
export class RegistrationAction {
  /** Its CTID is this with `ce-` before it, on every attempt. */
  @PrimaryColumn('uuid') id!: string;
  @Column({ type: 'bigint', insert: false, update: false }) serial!: string;
  @Column('text') did!: string;
  @Column('text', { name: 'org_ctid' }) ctid!: string;
  @Column('text', { name: 'start_date' }) startDate!: string;
  /** Set by a revocation. */
  @Column('text', { name: 'end_date', nullable: true }) endDate!: string | null;
  @Column('text') status!: (typeof ACTION_STATUSES)[number];
  /** Since it was last queued. */
  @Column('integer') failures!: number;
  @Column('text', { name: 'last_error', nullable: true }) lastError!: string | null;
  @Column('timestamptz', { name: 'updated_at' }) updatedAt!: Date;
  @Column('timestamptz', { name: 'due_at', nullable: true }) dueAt!: Date | null;
  /** Set while an attempt is under way. The next one waits for it, so that it cannot be overtaken. */
  @Column('timestamptz', { name: 'leased_until', nullable: true }) leasedUntil!: Date | null;
}
