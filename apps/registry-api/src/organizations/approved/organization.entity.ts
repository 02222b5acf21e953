import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The life-cycle statuses that operators are told of. */
export const ENDED = ['ceased', 'suspended', 'deleted'];

/** An organization that an operator approved. A request to onboard one is a row of its own. */
@Entity('organizations')
export class Organization {
  @PrimaryColumn('text', { name: 'org_ctid' }) ctid!: string;
  @Column('text') name!: string;
  @Column('text', { name: 'legal_name' }) legalName!: string;
  @Column('text', { nullable: true }) homepage!: string | null;
  @Column('text', { nullable: true }) image!: string | null;
  @Column('text', { name: 'registry_uri' }) registryUri!: string;
  @Column('text', { name: 'record_hash' }) recordHash!: string;
  @Column('text') status!: 'approved' | 'suspended';
  /** As the record gives it, or `deleted` when the record is gone. It changes nothing that is published. */
  @Column('text', { name: 'life_cycle_status', nullable: true }) lifeCycleStatus!: string | null;
  /** The record's name, while it differs from `name` and waits for an operator. */
  @Column('text', { name: 'pending_name', nullable: true }) pendingName!: string | null;
  /** Both names, folded for searching and sorting. */
  @Column('text', { name: 'search_text' }) searchText!: string;
  @Column('timestamptz', { name: 'approved_at' }) approvedAt!: Date;
  /** When the monitor last took up the record. */
  @Column('timestamptz', { name: 'checked_at' }) checkedAt!: Date;
}
