import { Column, Entity, PrimaryColumn } from 'typeorm';

/** All that access needs of an organization, and only to read. The wing `organizations` owns the table. */
@Entity('organizations')
export class KnownOrganization {
  @PrimaryColumn('text', { name: 'org_ctid' }) ctid!: string;
  @Column('text') name!: string;
}
