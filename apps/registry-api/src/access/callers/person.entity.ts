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
  /** The address at which they last opened our link. It counts only while it is `email`. */
  @Column('text', { name: 'confirmed_email', nullable: true }) confirmedEmail?: string | null;
  @Column('text', { name: 'confirmation_hash', nullable: true }) confirmationHash?: string | null;
  @Column('timestamptz', { name: 'confirmation_expires_at', nullable: true }) confirmationExpiresAt?: Date | null;
  /** Whether they want mail about decisions and changes. The database's default is yes. */
  @Column('boolean') notices?: boolean;
}

export const NO_CONFIRMATION_LINK = { confirmationHash: null, confirmationExpiresAt: null };

export function hasConfirmedAddress({ email, confirmedEmail }: Person): boolean {
  return !!email && email === confirmedEmail;
}
