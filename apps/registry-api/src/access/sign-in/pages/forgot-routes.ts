import type { FastifyInstance } from 'fastify';
import { RegistryError } from '../../../platform/problems/registry-error.js';
import { withOperatorContact } from '../../../platform/problems/operator-contact.js';
import { foldEmail } from '../accounts/account-fields.js';
import type { ResetLinks } from '../accounts/reset-links.js';
import { FORGOT_PATH } from '../realm/realm.js';
import { forgotPasswordPage } from './account-pages.js';
import { formValue, sendPage } from './form.js';
import { messagePage } from './layout.js';

const SENT =
  'If an account has confirmed this address, a link to set a new password is on its way. If none comes, ask an operator for one.';

export function addForgotRoutes(scope: FastifyInstance, links: ResetLinks): void {
  scope.get(FORGOT_PATH, (_request, reply) => sendPage(reply, forgotPasswordPage()));

  scope.post(FORGOT_PATH, async (request, reply) => {
    const email = foldEmail(formValue(request, 'email'));
    try {
      await links.mailTo(email, request.ip);
    } catch (error) {
      if (!(error instanceof RegistryError)) throw error;
      return sendPage(reply, forgotPasswordPage(email, error), error);
    }
    return sendPage(reply, messagePage('Check your mail', withOperatorContact(SENT), 'Sign in', '/organizations'));
  });
}
