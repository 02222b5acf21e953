import type { Configuration } from 'oidc-provider';
import { interactionPath } from '../realm/realm.js';
import { interactionPolicy } from './oidc-library.js';

const { base, Check, Prompt } = interactionPolicy;

/** When a person is shown a form. */
export function interactions(): Configuration['interactions'] {
  const policy = base();
  policy.get('consent')?.checks.clear();
  policy
    .get('login')
    ?.checks.add(
      new Check('no_grant', 'the session has ended', 'login_required', ({ oidc }) => !oidc.entities.Grant?.jti),
    );
  // "Initiating User Registration via OpenID Connect 1.0".
  policy.add(new Prompt({ name: 'create', requestable: true }), 0);
  return {
    policy,
    // The interaction's cookie gets this path, under which both forms lie.
    url: (_context, { uid }) => interactionPath(uid),
  };
}
