import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Access1797811200003 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE people (
        id uuid PRIMARY KEY,
        issuer text NOT NULL,
        subject text NOT NULL,
        name text NOT NULL,
        email text,
        operator boolean NOT NULL,
        disabled boolean NOT NULL,
        created_at timestamptz NOT NULL,
        profile_at timestamptz NOT NULL,
        UNIQUE (issuer, subject)
      );
      CREATE INDEX people_by_name ON people (lower(name), id);

      CREATE TABLE memberships (
        org_ctid text COLLATE "C" REFERENCES organizations,
        person_id uuid REFERENCES people,
        role text NOT NULL CHECK (role IN ('admin', 'member')),
        since timestamptz NOT NULL,
        PRIMARY KEY (org_ctid, person_id)
      );
      CREATE INDEX memberships_by_person ON memberships (person_id);

      CREATE TABLE invitations (
        id uuid PRIMARY KEY,
        token_hash text NOT NULL UNIQUE,
        org_ctid text COLLATE "C" NOT NULL REFERENCES organizations,
        role text NOT NULL CHECK (role IN ('admin', 'member')),
        label text,
        maker_id uuid REFERENCES people,
        created_at timestamptz NOT NULL,
        expires_at timestamptz NOT NULL
      );
      CREATE INDEX invitations_by_ctid ON invitations (org_ctid);

      CREATE TABLE onboarding_requests (
        id uuid PRIMARY KEY,
        org_ctid text COLLATE "C" NOT NULL,
        requester_id uuid NOT NULL REFERENCES people,
        legal_name text NOT NULL,
        record jsonb NOT NULL,
        status text NOT NULL CHECK (status IN ('pending', 'approved', 'declined')),
        note text,
        requested_at timestamptz NOT NULL,
        decided_at timestamptz
      );
      CREATE INDEX onboarding_requests_by_requester ON onboarding_requests (requester_id);
      CREATE INDEX onboarding_requests_by_status ON onboarding_requests (status, id);

      CREATE TABLE api_tokens (
        id uuid PRIMARY KEY,
        token_hash text NOT NULL UNIQUE,
        name text NOT NULL,
        ctids text[] NOT NULL,
        maker_id uuid REFERENCES people,
        created_at timestamptz NOT NULL,
        last_used_at timestamptz
      );

      CREATE TABLE first_operator_links (
        issuer text PRIMARY KEY,
        sealed_token text NOT NULL
      );

      CREATE TABLE accounts (
        person_id uuid PRIMARY KEY REFERENCES people,
        email text NOT NULL UNIQUE,
        password_hash text NOT NULL,
        password_set_at timestamptz NOT NULL,
        reset_token_hash text UNIQUE,
        reset_maker_id uuid REFERENCES people,
        reset_expires_at timestamptz
      );

      CREATE TABLE sign_in_keys (
        purpose text PRIMARY KEY,
        sealed_key text NOT NULL
      );

      CREATE TABLE sign_in_state (
        kind text,
        id_hash text,
        alias_hash text,
        grant_hash text,
        person_id uuid,
        sealed_payload text NOT NULL,
        consumed_at timestamptz,
        expires_at timestamptz NOT NULL,
        PRIMARY KEY (kind, id_hash)
      );
      CREATE INDEX sign_in_state_by_alias ON sign_in_state (alias_hash);
      CREATE INDEX sign_in_state_by_grant ON sign_in_state (grant_hash);
      CREATE INDEX sign_in_state_by_person ON sign_in_state (person_id);
      CREATE INDEX sign_in_state_by_expiry ON sign_in_state (expires_at);

      CREATE TABLE sign_in_attempts (
        key_hash text PRIMARY KEY,
        count integer NOT NULL,
        expires_at timestamptz NOT NULL
      );
      CREATE INDEX sign_in_attempts_by_expiry ON sign_in_attempts (expires_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE sign_in_attempts, sign_in_state, sign_in_keys, accounts, first_operator_links, api_tokens,
        onboarding_requests, invitations, memberships, people
    `);
  }
}
