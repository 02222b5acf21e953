import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A time in which another registry is recognized. The row outlives its removal, to answer for the past. */
@Entity('peers')
export class Peer {
  @PrimaryColumn('uuid') id!: string;
  @Column('text', { name: 'entity_id' }) entityId!: string;
  @Column('text', { nullable: true }) name!: string | null;
  @Column('timestamptz', { name: 'added_at' }) addedAt!: Date;
  @Column('timestamptz', { name: 'removed_at', nullable: true }) removedAt!: Date | null;
}
