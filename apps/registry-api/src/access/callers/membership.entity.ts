import { Column, Entity, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import type { Role } from './caller.js';
import { KnownOrganization } from './known-organization.entity.js';
import { Person } from './person.entity.js';

@Entity('memberships')
export class Membership {
  @PrimaryColumn('text', { name: 'org_ctid' }) ctid!: string;
  @PrimaryColumn('uuid', { name: 'person_id' }) personId!: string;
  @Column('text') role!: Role;
  @Column('timestamptz') since!: Date;
  @ManyToOne(() => KnownOrganization) @JoinColumn({ name: 'org_ctid' }) organization!: KnownOrganization;
  @ManyToOne(() => Person) @JoinColumn({ name: 'person_id' }) person!: Person;
}
