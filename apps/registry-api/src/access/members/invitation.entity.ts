import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Role } from '../callers/caller.js';

/** An open invitation. Accepting or withdrawing it deletes the row. */
@Entity('invitations')
export class Invitation {
  @PrimaryColumn('uuid') id!: string;
  @Column('text', { name: 'token_hash' }) tokenHash!: string;
  @Column('text', { name: 'org_ctid' }) ctid!: string;
  @Column('text') role!: Role;
  @Column('text', { nullable: true }) label!: string | null;
  /** Null when it was made with the admin token. */
  @Column('uuid', { name: 'maker_id', nullable: true }) makerId!: string | null;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('timestamptz', { name: 'expires_at' }) expiresAt!: Date;
}
