import type { PublicJwk } from '@app/did';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Reason } from '../../platform/events/justification.js';

/** Only an `active` issuer is served. An `unproven` one has no proven key left. */
export const ISSUER_STATUSES = ['active', 'revoked', 'suspended', 'unproven'] as const;
export type IssuerStatus = (typeof ISSUER_STATUSES)[number];

@Entity('challenges')
export class StoredChallenge {
  @PrimaryColumn('uuid') id!: string;
  @Column('text', { name: 'org_ctid' }) ctid!: string;
  @Column('text') did!: string;
  @Column('text', { name: 'verification_method' }) verificationMethod!: string;
  /** Of the method's key when the challenge was issued. */
  @Column('text') thumbprint!: string;
  @Column('text') audience!: string;
  @Column('timestamptz', { name: 'issued_at' }) issuedAt!: Date;
  @Column('timestamptz', { name: 'expires_at' }) expiresAt!: Date;
  @Column('text') state!: 'open' | 'used' | 'void';
}

@Entity('proofs')
export class Proof {
  @PrimaryColumn('uuid', { name: 'challenge_id' }) challengeId!: string;
  @Column('text', { name: 'org_ctid' }) ctid!: string;
  @Column('text') did!: string;
  @Column('text', { name: 'verification_method' }) verificationMethod!: string;
  @Column('jsonb') jwk!: PublicJwk;
  @Column('text') thumbprint!: string;
  @Column('text') jwt!: string;
  @Column('timestamptz', { name: 'proven_at' }) provenAt!: Date;
  /** `waiting` until a registration takes it up. */
  @Column('text') state!: 'waiting' | 'applied' | 'void';
}

/** A DID's present registration, or its last. */
@Entity('issuers')
export class Issuer {
  @PrimaryColumn('text') did!: string;
  /** Rises with each registration, a restored one included, and orders those of one instant. */
  @Column({ type: 'bigint', insert: false, update: false }) serial!: string;
  @Column('text', { name: 'org_ctid' }) ctid!: string;
  /** The database derives it from the four columns below. */
  @Column({ type: 'text', insert: false, update: false }) status!: IssuerStatus;
  @Column('text', { name: 'revocation_reason', nullable: true }) revocationReason!: Reason | null;
  @Column('text', { name: 'suspension_reason', nullable: true }) suspensionReason!: Reason | null;
  @Column('boolean', { name: 'organization_suspended' }) organizationSuspended!: boolean;
  @Column('boolean', { name: 'has_key' }) hasKey!: boolean;
  /** YYYY-MM-DD, kept as text so that no time zone can move it. */
  @Column('text', { name: 'valid_from', nullable: true }) validFrom!: string | null;
  @Column('text', { name: 'valid_until', nullable: true }) validUntil!: string | null;
  /** A data URI. */
  @Column('text', { nullable: true, select: false }) logo?: string | null;
  /** The organization's, so that the directory searches and sorts within one table. */
  @Column('text', { name: 'search_text' }) searchText!: string;
  @Column('timestamptz', { name: 'registered_at' }) registeredAt!: Date;
  @Column('timestamptz', { name: 'updated_at' }) updatedAt!: Date;
}

/** A key that was proven for a DID. It signs only in the name of `ctid`. */
@Entity('issuer_keys')
export class IssuerKey {
  @PrimaryColumn('uuid', { name: 'proof_id' }) proofId!: string;
  @Column('text') did!: string;
  @Column('text', { name: 'org_ctid' }) ctid!: string;
  @Column('text', { name: 'verification_method' }) verificationMethod!: string;
  @Column('jsonb') jwk!: PublicJwk;
  @Column('text') thumbprint!: string;
  @Column('timestamptz', { name: 'added_at' }) addedAt!: Date;
  @Column('timestamptz', { name: 'retired_at', nullable: true }) retiredAt!: Date | null;
  @Column('text', { name: 'retired_reason', nullable: true }) retiredReason!: Reason | null;
}

/** A time in which a DID was not authorized: from `startedAt`, inclusive, to `endedAt`. Null is no bound. */
@Entity('interruptions')
export class Interruption {
  @PrimaryColumn('bigint', { generated: 'increment' }) id!: string;
  @Column('text') did!: string;
  /** `compromised` covers the whole of a registration that was revoked for that reason. */
  @Column('text') kind!: 'revoked' | 'compromised' | 'suspended' | 'organization_suspended' | 'unproven';
  @Column('timestamptz', { name: 'started_at', nullable: true }) startedAt!: Date | null;
  @Column('timestamptz', { name: 'ended_at', nullable: true }) endedAt!: Date | null;
  @Column('text', { nullable: true }) reason!: Reason | null;
}

/** An organization that held a DID until another registered it, with the window as it left it. */
@Entity('former_holders')
export class FormerHolder {
  @PrimaryColumn('bigint', { generated: 'increment' }) id!: string;
  @Column('text') did!: string;
  @Column('text', { name: 'org_ctid' }) ctid!: string;
  @Column('timestamptz', { name: 'ended_at' }) endedAt!: Date;
  @Column('text', { name: 'valid_from', nullable: true }) validFrom!: string | null;
  @Column('text', { name: 'valid_until', nullable: true }) validUntil!: string | null;
}

export type WarningCode =
  'key_gone' | 'key_replaced' | 'key_moved' | 'key_unproven' | 'key_compromised' | 'unreachable';

/** A warning that stands. The history keeps those that were cleared. */
@Entity('warnings')
export class Warning {
  @PrimaryColumn('text') did!: string;
  @PrimaryColumn('text') code!: WarningCode;
  /** The thumbprint of the key that it is about, or empty. */
  @PrimaryColumn('text') subject!: string;
  @Column('text') detail!: string;
  @Column('timestamptz', { name: 'raised_at' }) raisedAt!: Date;
}

export const registrationEntities = [StoredChallenge, Proof, Issuer, IssuerKey, Interruption, FormerHolder, Warning];
