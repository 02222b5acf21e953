import type { Person } from '../../callers/person.entity.js';
import type { Settings } from '../../../platform/settings/settings.js';

export const IDENTITY_PROVIDER = Symbol('identity provider');

/** The built-in provider or an outside one; never both. */
export interface IdentityProvider {
  /** Checks an access token, and finds the person that it was issued to. */
  personOf(accessToken: string): Promise<Person>;
}

/** Stands in for the built-in issuer's URL, so that accounts survive a change of IIR_PUBLIC_URL. */
export const BUILT_IN = 'built-in';

/** The issuer of the people who can sign in. */
export function peopleIssuer({ oidc }: Settings): string {
  return oidc?.issuer ?? BUILT_IN;
}
