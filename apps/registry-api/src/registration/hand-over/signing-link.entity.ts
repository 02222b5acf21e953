import { Column, Entity, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { Person } from '../../access/callers/person.entity.js';

export const LINK_KINDS = ['new', 'restore', 'add_keys'] as const;

/** `completed` is by this link, and `registered` by any other way. */
export type Ending = 'completed' | 'withdrawn' | 'registered' | 'revoked' | 'maker_lost_access';

/** A registration that waits for someone without an account. An ended link stays, to tell its holder why. */
@Entity('signing_links')
export class SigningLink {
  @PrimaryColumn('uuid') id!: string;
  @Column('text', { name: 'token_hash' }) tokenHash!: string;
  @Column('text', { name: 'org_ctid' }) ctid!: string;
  @Column('text') did!: string;
  @Column('uuid', { name: 'maker_id' }) makerId!: string;
  /** Settled when the link is made, so that only a revocation that its maker knew of can be undone. */
  @Column('text') kind!: (typeof LINK_KINDS)[number];
  @Column('text', { name: 'valid_from', nullable: true }) validFrom!: string | null;
  @Column('text', { name: 'valid_until', nullable: true }) validUntil!: string | null;
  /** A data URI, dropped when the link ends. */
  @Column('text', { nullable: true }) logo!: string | null;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('timestamptz', { name: 'expires_at' }) expiresAt!: Date;
  @Column('timestamptz', { name: 'ended_at', nullable: true }) endedAt!: Date | null;
  @Column('text', { nullable: true }) ending!: Ending | null;
  @ManyToOne(() => Person) @JoinColumn({ name: 'maker_id' }) maker!: Person;
}
