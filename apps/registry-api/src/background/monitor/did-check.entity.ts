import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A did:web that is registered and not revoked, and so is watched. */
@Entity('did_checks')
export class DidCheck {
  @PrimaryColumn('text') did!: string;
  /** It is due one interval after this. */
  @Column('timestamptz', { name: 'checked_at' }) checkedAt!: Date;
  /** Checks in a row at which its document did not load. */
  @Column('integer') failures!: number;
}
