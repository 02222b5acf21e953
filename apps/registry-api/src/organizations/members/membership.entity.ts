import { Column, Entity, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import type { Role } from '../../auth/caller.js';
import { Person } from '../../auth/people/person.entity.js';
import { Organization } from '../organization.entity.js';

@Entity('memberships')
export class Membership {
  @PrimaryColumn('text', { name: 'org_ctid' }) ctid!: string;
  @PrimaryColumn('uuid', { name: 'person_id' }) personId!: string;
  @Column('text') role!: Role;
  @Column('timestamptz') since!: Date;
  @ManyToOne(() => Organization) @JoinColumn({ name: 'org_ctid' }) organization!: Organization;
  @ManyToOne(() => Person) @JoinColumn({ name: 'person_id' }) person!: Person;
}
