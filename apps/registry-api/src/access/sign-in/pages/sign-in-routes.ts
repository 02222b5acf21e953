import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Interaction, Provider } from 'oidc-provider';
import { RegistryError } from '../../../platform/problems/registry-error.js';
import { foldEmail, signUpSchema } from '../accounts/account-fields.js';
import type { Accounts, Login } from '../accounts/accounts.js';
import { interactionPath } from '../realm/realm.js';
import { signInPage, signUpPage } from './account-pages.js';
import { formValue, parseForm, sendPage } from './form.js';
import { browserMark, rememberBrowser } from './known-browser.js';

type Request = FastifyRequest<{ Params: { uid: string } }>;

interface Form {
  path: string;
  render: typeof signInPage;
  submit(request: Request, email: string, browser?: string): Promise<Login>;
}

/** The two forms that complete one of the provider's interactions. */
export function addSignInRoutes(
  scope: FastifyInstance,
  loadProvider: () => Promise<Provider>,
  accounts: Accounts,
  sendsMail: boolean,
): void {
  const forms: Form[] = [
    {
      path: 'sign-in',
      render: signInPage,
      submit: (request, email, browser) => accounts.signIn(email, formValue(request, 'password'), request.ip, browser),
    },
    {
      path: 'sign-up',
      render: signUpPage,
      submit(request, email) {
        const values = { name: formValue(request, 'name'), email, password: formValue(request, 'password') };
        return accounts.signUp(parseForm(signUpSchema, values), request.ip);
      },
    },
  ];

  scope.get(interactionPath(':uid'), async (request: Request, reply) => {
    const { uid, prompt, params } = await interactionOf(await loadProvider(), request, reply);
    const wantsAccount = prompt.name === 'create' || params.screen_hint === 'signup';
    return sendPage(reply, (wantsAccount ? signUpPage : signInPage)({ base: interactionPath(uid), sendsMail }));
  });

  for (const form of forms) {
    const route = `${interactionPath(':uid')}/${form.path}`;

    scope.get(route, async (request: Request, reply) => {
      const { uid } = await interactionOf(await loadProvider(), request, reply);
      return sendPage(reply, form.render({ base: interactionPath(uid), sendsMail }));
    });

    scope.post(route, async (request: Request, reply) => {
      const provider = await loadProvider();
      const { uid } = await interactionOf(provider, request, reply);
      const email = foldEmail(formValue(request, 'email'));
      try {
        const { personId, passwordStamp } = await form.submit(request, email, browserMark(provider, reply));
        rememberBrowser(provider, reply, passwordStamp);
        // `acr` is the one free text that the library keeps in a session.
        const result = { login: { accountId: personId, acr: passwordStamp }, create: {}, consent: {} };
        return reply.redirect(await provider.interactionResult(request.raw, reply.raw, result), 303);
      } catch (error) {
        if (!(error instanceof RegistryError)) throw error;
        const typed = { name: formValue(request, 'name'), email };
        return sendPage(
          reply,
          form.render({ base: interactionPath(uid), sendsMail, ...typed, complaint: error }),
          error,
        );
      }
    });
  }
}

/** The path must hold the secret that is in this browser's cookie, so a form from another site is refused. */
async function interactionOf(provider: Provider, request: Request, reply: FastifyReply): Promise<Interaction> {
  const interaction = await provider.interactionDetails(request.raw, reply.raw).catch((error: unknown) => {
    if (error instanceof Error && error.name === 'SessionNotFound') return undefined;
    throw error;
  });
  if (interaction?.uid === request.params.uid) return interaction;
  throw new RegistryError(
    'invalid_request',
    'This sign-in has expired, or was started in another browser. Allow cookies for this site, and start again.',
  );
}
