import { MIN_PASSWORD_LENGTH } from '../accounts/account-fields.js';
import { type Html, html } from './html.js';
import { type Complaint, field, notice, page } from './layout.js';
import { withOperatorContact } from '../../../platform/problems/operator-contact.js';
import { FORGOT_PATH } from '../realm/realm.js';

/** `base` is the path of this sign-in; the rest is what was typed before a complaint. */
interface AccountForm {
  base: string;
  sendsMail: boolean;
  name?: string;
  email?: string;
  complaint?: Complaint;
}

const EMAIL = { name: 'email', label: 'E-mail address', type: 'email', autocomplete: 'username' } as const;
const ASK_FOR_RESET = 'Forgot your password? Ask an operator of this registry for a link to set a new one.';
const WORK_ADDRESS = 'Use your address at your organization. We send a link to confirm it.';

function newPassword(label: string, complaint?: Complaint): Html {
  const hint = `${MIN_PASSWORD_LENGTH} characters or more. A few unrelated words make a good one.`;
  return field(
    { name: 'password', label, type: 'password', autocomplete: 'new-password', minLength: MIN_PASSWORD_LENGTH, hint },
    complaint,
  );
}

export function signInPage({ base, sendsMail, email, complaint }: AccountForm): string {
  return page(
    'Sign in',
    html`<p class="muted">Register and manage your organization's DIDs.</p>
      ${notice(complaint)}
      <form class="stack" method="post" action="${base}/sign-in">
        ${field({ ...EMAIL, value: email, autofocus: !email })}
        ${field({ name: 'password', label: 'Password', type: 'password', autocomplete: 'current-password', autofocus: !!email })}
        <button class="button primary">Sign in</button>
      </form>
      <p class="small">New here? <a href="${base}/sign-up">Create an account</a></p>
      ${
        sendsMail
          ? html`<p class="small"><a href="${FORGOT_PATH}">Forgot your password?</a></p>`
          : html`<p class="hint">${withOperatorContact(ASK_FOR_RESET)}</p>`
      }`,
  );
}

export function signUpPage({ base, sendsMail, name, email, complaint }: AccountForm): string {
  return page(
    'Create an account',
    html`<p class="muted">Then ask to onboard your organization, or open a colleague's invitation.</p>
      ${notice(complaint)}
      <form class="stack" method="post" action="${base}/sign-up">
        ${field({ name: 'name', label: 'Name', type: 'text', autocomplete: 'name', value: name, autofocus: true }, complaint)}
        ${field({ ...EMAIL, value: email, hint: sendsMail ? WORK_ADDRESS : 'You sign in with it. The registry sends no mail.' }, complaint)}
        ${newPassword('Password', complaint)}
        <button class="button primary">Create account</button>
      </form>
      <p class="small">Have an account? <a href="${base}/sign-in">Sign in</a></p>`,
  );
}

export function forgotPasswordPage(email?: string, complaint?: Complaint): string {
  return page(
    'Forgot your password?',
    html`<p class="muted">We send a link to set a new one, if you have confirmed your address.</p>
      ${notice(complaint)}
      <form class="stack" method="post" action="${FORGOT_PATH}">
        ${field({ ...EMAIL, value: email, autofocus: true })}
        <button class="button primary">Send link</button>
      </form>
      <p class="small"><a href="/organizations">Back to signing in</a></p>`,
  );
}

export function resetPasswordPage(action: string, token: string, email: string, complaint?: Complaint): string {
  return page(
    'Set a new password',
    html`<p class="muted">
        For <strong><bdi>${email}</bdi></strong
        >. This signs you out everywhere.
      </p>
      ${notice(complaint)}
      <form class="stack" method="post" action="${action}">
        <input type="hidden" name="token" value="${token}" />
        <input hidden type="text" autocomplete="username" value="${email}" />
        ${newPassword('New password', complaint)}
        <button class="button primary">Set password</button>
      </form>`,
  );
}
