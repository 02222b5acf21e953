import { Column, Entity, JoinColumn, OneToOne, PrimaryColumn } from 'typeorm';
import { Person } from '../../callers/person.entity.js';

/** How a person signs in to the built-in provider. */
@Entity('accounts')
export class Account {
  @PrimaryColumn('uuid', { name: 'person_id' }) personId!: string;
  @OneToOne(() => Person) @JoinColumn({ name: 'person_id' }) person!: Person;
  @Column('text') email!: string;
  @Column('text', { name: 'password_hash' }) passwordHash!: string;
  @Column('timestamptz', { name: 'password_set_at' }) passwordSetAt!: Date;
  @Column('text', { name: 'reset_token_hash', nullable: true }) resetTokenHash!: string | null;
  @Column('uuid', { name: 'reset_maker_id', nullable: true }) resetMakerId!: string | null;
  @Column('timestamptz', { name: 'reset_expires_at', nullable: true }) resetExpiresAt!: Date | null;
}

export const NO_RESET = { resetTokenHash: null, resetMakerId: null, resetExpiresAt: null };
