import type { SecretBox } from '../platform/settings/secret-box.js';
import { generateKeyPair, signerOf } from './key-pair.js';
import { KeyRing, type RingKey } from './key-ring.js';

/** A transaction, or a connection of its own. */
export interface Queryable {
  query<Rows>(sql: string, parameters?: unknown[]): Promise<Rows>;
}

export async function readKeyRing(database: Queryable, secretBox: SecretBox): Promise<KeyRing> {
  const rows = await database.query<(Omit<RingKey, 'signer'> & { sealed: string })[]>(`
    SELECT generation, public_key AS key, sealed_private_key AS sealed, created_at AS "createdAt",
      signs_from AS "signsFrom", expires_at AS "expiresAt", succession, compromised_at AS "compromisedAt"
    FROM anchor_keys ORDER BY generation`);
  return new KeyRing(
    rows.map(({ sealed, ...row }) => ({ ...row, signer: signerOf(row.key.kid, secretBox.open(sealed)) })),
  );
}

/** Makes a key and stores it, sealed. */
export async function addKey(
  tx: Queryable,
  secretBox: SecretBox,
  { generation, createdAt, signsFrom }: Pick<RingKey, 'generation' | 'createdAt' | 'signsFrom'>,
): Promise<Pick<RingKey, 'key' | 'signer'>> {
  const { publicKey, privateKey } = generateKeyPair();
  await tx.query(
    `INSERT INTO anchor_keys (generation, public_key, sealed_private_key, created_at, signs_from)
     VALUES ($1, $2, $3, $4, $5)`,
    [generation, JSON.stringify(publicKey), secretBox.seal(privateKey), createdAt, signsFrom],
  );
  return { key: publicKey, signer: signerOf(publicKey.kid, privateKey) };
}
