import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Known by issuer and subject. Name and e-mail address are only what the person says of themselves. */
@Entity('people')
export class Person {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') issuer!: string;
  @Column('text') subject!: string;
  @Column('text') name!: string;
  @Column('text', { nullable: true }) email!: string | null;
  @Column('boolean') operator!: boolean;
  @Column('boolean') disabled!: boolean;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  /** When the provider stated the name and address, so that an older token cannot bring back older ones. */
  @Column('timestamptz', { name: 'profile_at' }) profileAt!: Date;
}
