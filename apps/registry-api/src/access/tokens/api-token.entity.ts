import { Column, Entity, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { Person } from '../callers/person.entity.js';

@Entity('api_tokens')
export class ApiToken {
  @PrimaryColumn('uuid') id!: string;
  @Column('text', { name: 'token_hash' }) tokenHash!: string;
  @Column('text') name!: string;
  @Column('text', { array: true }) ctids!: string[];
  /** Null when it was made with the admin token. */
  @Column('uuid', { name: 'maker_id', nullable: true }) makerId!: string | null;
  @ManyToOne(() => Person) @JoinColumn({ name: 'maker_id' }) maker?: Person | null;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('timestamptz', { name: 'last_used_at', nullable: true }) lastUsedAt!: Date | null;
}
