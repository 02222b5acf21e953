import { Column, Entity, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { Person } from '../../access/callers/person.entity.js';
import type { OrganizationDraft } from '../approved/organizations.js';

/** One person's request to be an organization's admin. While it is pending it grants nothing and blocks nobody. */
@Entity('onboarding_requests')
export class OnboardingRequest {
  @PrimaryColumn('uuid') id!: string;
  @Column('text', { name: 'org_ctid' }) ctid!: string;
  @Column('uuid', { name: 'requester_id' }) requesterId!: string;
  @ManyToOne(() => Person) @JoinColumn({ name: 'requester_id' }) requester!: Person;
  @Column('text', { name: 'legal_name' }) legalName!: string;
  /** As it was when asked for: approval stores what the operator saw, not a later edit. */
  @Column('jsonb') record!: Omit<OrganizationDraft, 'legalName'>;
  @Column('text') status!: 'pending' | 'approved' | 'declined';
  @Column('text', { nullable: true }) note!: string | null;
  @Column('timestamptz', { name: 'requested_at' }) requestedAt!: Date;
  @Column('timestamptz', { name: 'decided_at', nullable: true }) decidedAt!: Date | null;
}
