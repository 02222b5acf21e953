import { html } from './html.js';
import { field, notice, page } from './layout.js';

/** A form that oidc-provider receives. `xsrf` ties it to the browser's session. */
export interface SessionForm {
  action: string;
  xsrf: string;
  /** The e-mail address of whoever is signed in. */
  account?: string;
}

export function deviceCodePage({ action, xsrf }: SessionForm, code?: string, message?: string): string {
  const complaint = message ? { message, field: 'user_code' } : undefined;
  return page(
    'Sign in to ce',
    html`<p class="muted">Enter the code that “ce login” shows in your terminal.</p>
      ${notice(complaint)}
      <form class="stack" method="post" action="${action}">
        <input type="hidden" name="xsrf" value="${xsrf}" />
        ${field({ name: 'user_code', label: 'Code', type: 'text', autocomplete: 'off', value: code, autofocus: true }, complaint)}
        <button class="button primary">Continue</button>
      </form>`,
  );
}

/** RFC 8628, section 5.4: someone else may have sent this link, so the page shows the code and says what is at stake. */
export function deviceConfirmationPage({ action, xsrf, account }: SessionForm, code: string): string {
  return page(
    'Sign in to ce',
    html`<p class="muted">Check that your terminal shows this code.</p>
      <p class="notice device-code"><strong>${code}</strong></p>
      <p>
        Confirm only if you ran “ce login” yourself, just now. That terminal will be able to do all that
        ${account ? html`<strong>${account}</strong>` : 'your account'} can do.
      </p>
      <form class="actions" method="post" action="${action}">
        <input type="hidden" name="xsrf" value="${xsrf}" />
        <input type="hidden" name="user_code" value="${code}" />
        <button class="button primary" name="confirm" value="yes">Confirm</button>
        <button class="button" name="abort" value="yes">Deny</button>
      </form>`,
  );
}

export function signOutPage({ action, xsrf, account }: SessionForm): string {
  return page(
    'Sign out?',
    html`<p class="muted">This browser is signed in as <strong>${account}</strong>.</p>
      <form class="actions" method="post" action="${action}">
        <input type="hidden" name="xsrf" value="${xsrf}" />
        <button class="button primary" name="logout" value="yes">Sign out</button>
        <a class="button" href="/">Stay signed in</a>
      </form>`,
  );
}
