import { Column, Entity, PrimaryColumn } from 'typeorm';

export interface Actor {
  kind: 'admin-token' | 'api-token' | 'person' | 'system';
  id: string;
  /** For the operator's log. Never public. */
  label: string;
}

/** `issuer.*` events are public, less their actor and note. Each change to what verifiers read has one for its DID. */
export type EventType =
  | `issuer.${'registered' | 'updated' | 'revoked' | 'suspended' | 'reinstated' | 'warning' | 'warning_cleared'}`
  | `${'organization' | 'onboarding' | 'challenge' | 'proof' | 'signing_link' | 'anchor' | 'peer'}.${string}`
  | `${'person' | 'member' | 'invitation' | 'token' | 'webhook'}.${string}`;

/** What an `issuer.updated` event lists in `data.changed`. */
export type IssuerAspect = 'validFrom' | 'validUntil' | 'logo' | 'keys' | 'organization';

export interface EventData {
  changed?: IssuerAspect[];
  [detail: string]: unknown;
}

@Entity('events')
export class RegistryEvent {
  @PrimaryColumn('bigint') id!: string;
  @Column('timestamptz') at!: Date;
  @Column('text') type!: EventType;
  @Column('text', { name: 'org_ctid', nullable: true }) ctid!: string | null;
  @Column('text', { nullable: true }) did!: string | null;
  @Column('jsonb') actor!: Actor;
  @Column('text', { nullable: true }) reason!: string | null;
  @Column('text', { nullable: true }) note!: string | null;
  @Column('jsonb') data!: EventData;
  /** SHA-256 of the Credential Registry record that the change rested on. */
  @Column('text', { name: 'record_hash', nullable: true }) recordHash!: string | null;
}
