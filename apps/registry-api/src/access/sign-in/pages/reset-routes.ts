import type { FastifyInstance } from 'fastify';
import type Provider from 'oidc-provider';
import { RegistryError } from '../../../platform/problems/registry-error.js';
import { signUpSchema } from '../accounts/account-fields.js';
import type { PasswordChanges } from '../accounts/password-changes.js';
import { RESET_PATH } from '../realm/realm.js';
import { resetPasswordPage } from './account-pages.js';
import { formValue, parseForm, sendPage } from './form.js';
import { rememberBrowser } from './known-browser.js';
import { messagePage } from './layout.js';

const resetSchema = signUpSchema.pick({ password: true });

/** Opening the link does not use it up, since mail and chat programs open links to show previews. */
export function addResetRoutes(
  scope: FastifyInstance,
  loadProvider: () => Promise<Provider>,
  passwords: PasswordChanges,
): void {
  scope.get<{ Querystring: { token?: string | string[] } }>(RESET_PATH, async (request, reply) => {
    const token = String(request.query.token);
    const { email } = await passwords.accountToReset(token);
    return sendPage(reply, resetPasswordPage(RESET_PATH, token, email));
  });

  scope.post(RESET_PATH, async (request, reply) => {
    const provider = await loadProvider();
    const token = formValue(request, 'token');
    const { email } = await passwords.accountToReset(token);
    try {
      const { password } = parseForm(resetSchema, { password: formValue(request, 'password') });
      rememberBrowser(provider, reply, await passwords.reset(token, password));
    } catch (error) {
      if (!(error instanceof RegistryError && error.field)) throw error;
      return sendPage(reply, resetPasswordPage(RESET_PATH, token, email, error), error);
    }
    return sendPage(reply, messagePage('Your password is set', 'Use it from now on.', 'Sign in', '/organizations'));
  });
}
