import { createPublicKey, generateKeyPairSync, type JsonWebKey, type KeyObject } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { newSecretToken } from '../../callers/secret-token.js';
import { SecretBox } from '../../../platform/settings/secret-box.js';
import { lazily } from '../realm/lazily.js';

export interface Keys {
  privateJwk: JsonWebKey;
  publicKey: KeyObject;
  cookieKey: string;
}

/** The built-in provider's keys. The first server that needs them makes them; all others read those. */
@Injectable()
export class ProviderKeys {
  constructor(
    private readonly dataSource: DataSource,
    private readonly secretBox: SecretBox,
  ) {}

  readonly load = lazily(async (): Promise<Keys> => {
    const privateJwk = JSON.parse(await this.agreeOn('tokens', newSigningKey())) as JsonWebKey;
    const publicKey = createPublicKey({ key: privateJwk, format: 'jwk' });
    return { privateJwk, publicKey, cookieKey: await this.agreeOn('cookies', newSecretToken()) };
  });

  private async agreeOn(purpose: string, proposal: string): Promise<string> {
    const [{ sealed_key }] = await this.dataSource.query<[{ sealed_key: string }]>(
      `INSERT INTO sign_in_keys (purpose, sealed_key) VALUES ($1, $2)
       ON CONFLICT (purpose) DO UPDATE SET sealed_key = sign_in_keys.sealed_key RETURNING sealed_key`,
      [purpose, this.secretBox.seal(proposal)],
    );
    return this.secretBox.open(sealed_key);
  }
}

function newSigningKey(): string {
  // Exporting a fresh key afterwards can hang Node.js 20, so the JWK is asked for here. The typings lack this form.
  const asJwk: object = { publicKeyEncoding: { format: 'jwk' }, privateKeyEncoding: { format: 'jwk' } };
  return JSON.stringify(generateKeyPairSync('ec', { namedCurve: 'P-256', ...asJwk }).privateKey);
}
