import type { Adapter, AdapterPayload } from 'oidc-provider';
import type { DataSource } from 'typeorm';
import { hashOf } from '../../callers/secret-token.js';
import type { SecretBox } from '../../../platform/settings/secret-box.js';
import { errors } from './oidc-library.js';
import { PORTAL_CLIENT_ID } from '../realm/realm.js';

/** Two tabs, or two `ce` commands, may renew with the same refresh token at once. A later reuse is theft. */
const REFRESH_GRACE_MS = 30_000;

/**
 * Keeps one kind of oidc-provider's state in PostgreSQL, so that any server can continue any sign-in. Its ids are
 * credentials, so they are stored hashed, and the payloads that repeat them are sealed.
 */
export class StateStore implements Adapter {
  constructor(
    private readonly kind: string,
    private readonly dataSource: DataSource,
    private readonly secretBox: SecretBox,
  ) {}

  async upsert(id: string, payload: AdapterPayload, expiresIn: number): Promise<void> {
    const alias = payload.userCode ?? payload.uid;
    const grantId =
      this.kind === 'Grant' ? id : (payload.grantId ?? payload.authorizations?.[PORTAL_CLIENT_ID]?.grantId);
    await this.dataSource.query(
      `INSERT INTO sign_in_state (kind, id_hash, alias_hash, grant_hash, person_id, sealed_payload, expires_at)
       VALUES ($1, $2, $3, $4, $5, $6, $7)
       ON CONFLICT (kind, id_hash) DO UPDATE
       SET alias_hash = $3, grant_hash = $4, person_id = $5, sealed_payload = $6, expires_at = $7`,
      [
        this.kind,
        hashOf(id),
        alias && hashOf(alias),
        grantId && hashOf(grantId),
        payload.accountId ?? payload.result?.login?.accountId,
        this.secretBox.seal(JSON.stringify(payload)),
        new Date(Date.now() + expiresIn * 1000),
      ],
    );
  }

  find(id: string): Promise<AdapterPayload | undefined> {
    return this.read('id_hash', id);
  }

  findByUid(uid: string): Promise<AdapterPayload | undefined> {
    return this.read('alias_hash', uid);
  }

  findByUserCode(userCode: string): Promise<AdapterPayload | undefined> {
    return this.read('alias_hash', userCode);
  }

  /** The condition is inside the statement, so that a code is used once also under concurrent requests. */
  async consume(id: string): Promise<void> {
    const [, affected] = await this.dataSource.query<[unknown, number]>(
      `UPDATE sign_in_state SET consumed_at = coalesce(consumed_at, $3)
       WHERE kind = $1 AND id_hash = $2 AND (consumed_at IS NULL OR kind = 'RefreshToken')`,
      [this.kind, hashOf(id), new Date()],
    );
    if (affected === 0) throw new errors.InvalidGrant('already used');
  }

  destroy(id: string): Promise<void> {
    return this.delete('id_hash', id);
  }

  revokeByGrantId(grantId: string): Promise<void> {
    return this.delete('grant_hash', grantId);
  }

  /** Expired rows are read too: the library judges expiry, and can then say that a code has expired. */
  private async read(column: 'id_hash' | 'alias_hash', value: string): Promise<AdapterPayload | undefined> {
    const [row] = await this.dataSource.query<{ sealed_payload: string; consumed_at: Date | null }[]>(
      `SELECT sealed_payload, consumed_at FROM sign_in_state WHERE kind = $1 AND ${column} = $2 ORDER BY expires_at DESC`,
      [this.kind, hashOf(value)],
    );
    if (!row) return undefined;
    const payload = JSON.parse(this.secretBox.open(row.sealed_payload)) as AdapterPayload;
    if (!row.consumed_at) return payload;
    const inGrace = this.kind === 'RefreshToken' && Date.now() - +row.consumed_at < REFRESH_GRACE_MS;
    return inGrace ? payload : { ...payload, consumed: Math.floor(+row.consumed_at / 1000) };
  }

  private async delete(column: 'id_hash' | 'grant_hash', value: string): Promise<void> {
    await this.dataSource.query(`DELETE FROM sign_in_state WHERE kind = $1 AND ${column} = $2`, [
      this.kind,
      hashOf(value),
    ]);
  }
}
