import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Person } from '../callers/person.entity.js';
import { Settings } from '../../platform/settings/settings.js';
import { BUILT_IN, type IdentityProvider } from './realm/identity-provider.js';
import { ProviderKeys } from './provider/provider-keys.js';
import { apiAudience, builtInIssuer, SIGNING_ALGORITHM } from './realm/realm.js';
import { isSignInAlive } from './realm/sign-ins.js';
import { tokenRefusal, verifyAccessToken } from './realm/verify-access-token.js';

/** Checks the built-in provider's access tokens, without loading the provider itself. */
@Injectable()
export class BuiltInProvider implements IdentityProvider {
  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly keys: ProviderKeys,
  ) {}

  async personOf(accessToken: string): Promise<Person> {
    const { publicUrl } = this.settings;
    const { publicKey } = await this.keys.load();
    const { payload } = await verifyAccessToken(accessToken, () => publicKey, {
      algorithms: [SIGNING_ALGORITHM],
      // RFC 9068, section 4: this is what tells it from an ID token.
      typ: 'at+jwt',
      issuer: builtInIssuer(publicUrl),
      audience: apiAudience(publicUrl),
    });
    const db = this.dataSource.manager;
    if (!(await isSignInAlive(db, String(payload.sid)))) throw tokenRefusal('This sign-in has ended');
    return db.findOneByOrFail(Person, { issuer: BUILT_IN, subject: payload.sub });
  }
}
