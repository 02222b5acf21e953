import type { ErrorOut, KoaContextWithOIDC } from 'oidc-provider';
import { messagePage } from '../pages/layout.js';
import { deviceCodePage, deviceConfirmationPage, type SessionForm, signOutPage } from '../pages/session-pages.js';
import type { Accounts } from '../accounts/accounts.js';
import { PORTAL_CLIENT_ID, PROTOCOL, REALM } from '../realm/realm.js';

type Context = KoaContextWithOIDC;

const DEVICE_ACTION = `${REALM}/device`;
const SIGN_OUT_ACTION = `${REALM}${PROTOCOL}/logout/confirm`;
const USER_CODE = /^[a-z]{4}-?[a-z]{4}$/i;

const CODE_COMPLAINTS: Partial<Record<string, string>> = {
  NoCodeError: 'Enter the code from your terminal.',
  NotFoundError: 'This code is unknown. Check it against your terminal.',
  ExpiredError: 'This code has expired. Run “ce login” again for a new one.',
  AlreadyUsedError: 'This code is used already. Run “ce login” again for a new one.',
};

/** The pages that oidc-provider asks for. Its own have inline scripts and styles, and load fonts from another site. */
export class ProviderPages {
  constructor(private readonly accounts: Accounts) {}

  async askForCode(context: Context, error?: Error & { userCode?: string }): Promise<void> {
    if (error?.name === 'AbortedError') {
      return show(context, messagePage('Sign-in denied', 'The terminal was not signed in. You can close this page.'));
    }
    const complaint = error && (CODE_COMPLAINTS[error.name] ?? 'This page has expired. Enter the code again.');
    show(context, deviceCodePage(await this.form(context, DEVICE_ACTION), error?.userCode, complaint));
  }

  async confirmCode(context: Context, code: string): Promise<void> {
    show(context, deviceConfirmationPage(await this.form(context, DEVICE_ACTION), code));
  }

  deviceSignedIn(context: Context): void {
    show(context, messagePage('You are signed in', 'Go back to your terminal. You can close this page.'));
  }

  /** The portal proves with its ID token that it is the one asking; anyone else's link needs a confirmation. */
  async signOut(context: Context): Promise<void> {
    const { session, entities, provider, params } = context.oidc;
    const hint = entities.IdTokenHint as { payload: { sub?: string } } | undefined;
    if (session?.accountId && hint?.payload.sub !== session.accountId) {
      return show(context, signOutPage(await this.form(context, SIGN_OUT_ACTION)));
    }
    const grantId = session?.grantIdFor(PORTAL_CLIENT_ID);
    if (grantId) await (await provider.Grant.find(grantId))?.destroy();
    await session?.destroy();

    // The library has dropped a post_logout_redirect_uri that is not registered.
    const { post_logout_redirect_uri: registered, state } = params as Partial<Record<string, string>>;
    context.status = 303;
    if (!registered) return context.redirect(`${REALM}${PROTOCOL}/logout/success`);
    context.redirect(state ? `${registered}?${new URLSearchParams({ state })}` : registered);
  }

  signedOut(context: Context): void {
    show(context, messagePage('You are signed out', 'A terminal stays signed in until you run “ce logout” there.'));
  }

  failed(context: Context, { error, error_description }: ErrorOut): void {
    const cause = error === 'server_error' ? "the fault is on the registry's side" : (error_description ?? error);
    show(context, messagePage('Sign-in did not work', `The reason: ${cause}. Start again from the registry.`));
  }

  /** The library has no hook for the three pages that submit themselves by script, so they are replaced afterwards. */
  async replaceScriptedPage(context: Context): Promise<void> {
    if (typeof context.body !== 'string' || !context.body.includes('<script>')) return;
    const { route, params } = context.oidc;
    if (route === 'end_session') return this.signOut(context);
    if (route.endsWith('resume')) return show(context, signOutPage(await this.form(context, SIGN_OUT_ACTION)));
    if (route !== 'code_verification') return this.failed(context, { error: 'unsupported_response_mode' });
    const code = String(params?.user_code);
    return USER_CODE.test(code) ? this.confirmCode(context, code.toUpperCase()) : this.askForCode(context);
  }

  private async form({ oidc: { session } }: Context, action: string): Promise<SessionForm> {
    const account = session?.accountId ? await this.accounts.find({ personId: session.accountId }) : undefined;
    return { action, xsrf: String(session?.state?.secret), account: account?.email };
  }
}

function show(context: Context, page: string): void {
  context.type = 'html';
  context.body = page;
}
