import type { JWTPayload, JWTVerifyGetKey } from 'jose';
import type { DataSource } from 'typeorm';
import { v7 as timeOrderedId } from 'uuid';
import { Person } from '../../callers/person.entity.js';
import { actorOf } from '../../callers/person-caller.js';
import type { EventLog } from '../../../platform/events/event-log.js';
import type { Settings } from '../../../platform/settings/settings.js';
import type { IdentityProvider } from '../realm/identity-provider.js';
import { CLI_CLIENT_IDS } from '../realm/realm.js';
import { tokenRefusal, verifyAccessToken } from '../realm/verify-access-token.js';
import { providerKeySet } from './provider-key-set.js';
import { isAccessToken, type Profile, profileOf } from './token-claims.js';

const ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
  'Ed25519',
];
const CLOCK_TOLERANCE_SECONDS = 30;

/** The provider at IIR_OIDC_ISSUER. It says who someone is; their roles are the registry's own. */
export class OutsideProvider implements IdentityProvider {
  private readonly keyFor: JWTVerifyGetKey;

  constructor(
    private readonly oidc: NonNullable<Settings['oidc']>,
    private readonly dataSource: DataSource,
    private readonly log: EventLog,
  ) {
    this.keyFor = providerKeySet(oidc.issuer);
  }

  async personOf(accessToken: string): Promise<Person> {
    const { issuer, audience } = this.oidc;
    const { payload, protectedHeader } = await verifyAccessToken(accessToken, this.keyFor, {
      algorithms: ALGORITHMS,
      issuer,
      audience,
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    });
    if (!isAccessToken(protectedHeader.typ, payload))
      throw tokenRefusal('This is not an access token; an ID token does not open the API');
    if (!audience && !this.isForOurClient(payload)) throw tokenRefusal('The token was issued to another application');
    const profile = profileOf(payload);
    if (!profile) throw tokenRefusal('The token names no subject');

    const statedAt = new Date(Math.max(0, Math.min((payload.iat ?? 0) * 1000, Date.now())));
    const known = await this.dataSource.manager.findOneBy(Person, { issuer, subject: profile.subject });
    return known ? this.refresh(known, profile, statedAt) : this.admit(profile, statedAt);
  }

  private isForOurClient({ azp, client_id }: JWTPayload): boolean {
    return [this.oidc.clientId, ...CLI_CLIENT_IDS].some((id) => id === (azp ?? client_id));
  }

  private admit({ subject, name, email }: Profile, profileAt: Date): Promise<Person> {
    const { issuer } = this.oidc;
    const person: Person = {
      id: timeOrderedId(),
      issuer,
      subject,
      name: name ?? email ?? subject,
      email: email ?? null,
      operator: false,
      disabled: false,
      createdAt: new Date(),
      profileAt,
    };
    return this.log.commit(actorOf(person), async (change) => {
      const inserted = await change.insert(Person, [person], 'ON CONFLICT DO NOTHING RETURNING id');
      if (inserted.length > 0) change.record({ type: 'person.created', data: { personId: person.id } });
      return change.tx.findOneByOrFail(Person, { issuer, subject });
    });
  }

  private async refresh(known: Person, profile: Profile, profileAt: Date): Promise<Person> {
    const { name = known.name, email = known.email } = profile;
    if ((name === known.name && email === known.email) || profileAt <= known.profileAt) return known;
    const person = { ...known, name, email, profileAt };
    await this.log.commit(actorOf(person), async (change) => {
      const { affected } = await change.tx.update(
        Person,
        { id: known.id, profileAt: known.profileAt },
        { name, email, profileAt },
      );
      if (affected) change.record({ type: 'person.renamed', data: { personId: known.id, was: actorOf(known).label } });
    });
    return person;
  }
}
