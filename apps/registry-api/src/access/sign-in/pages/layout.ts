import { type Html, html } from './html.js';

export const PAGE_POLICY =
  "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

/** What is wrong with a form, and which field is at fault. */
export interface Complaint {
  message: string;
  field?: string;
}

/** The pages use the portal's stylesheet, and no script. */
export function page(title: string, content: Html): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="robots" content="noindex" />
        <title>${title} · Issuer Identity Registry</title>
        <link rel="stylesheet" href="/theme.css" />
        <link rel="icon" href="/seal.svg" />
      </head>
      <body>
        <header class="masthead">
          <div class="frame"><a class="brand" href="/">Issuer Identity Registry</a></div>
        </header>
        <main class="solo card stack">
          <h1>${title}</h1>
          ${content}
        </main>
      </body>
    </html>`.markup;
}

export function notice(complaint?: Complaint): Html | undefined {
  return complaint && html`<p class="notice bad" role="alert" id="complaint">${complaint.message}</p>`;
}

interface Field {
  name: string;
  label: string;
  type: 'text' | 'email' | 'password';
  autocomplete: string;
  value?: string;
  hint?: string;
  minLength?: number;
  autofocus?: boolean;
}

export function field(
  { name, label, type, autocomplete, value, hint, minLength, autofocus }: Field,
  complaint?: Complaint,
): Html {
  const invalid = complaint?.field === name;
  const describedBy = invalid ? 'complaint' : hint && `${name}-hint`;
  return html`<div class="field">
    <label for="${name}">${label}</label>
    <input
      id="${name}"
      name="${name}"
      type="${type}"
      autocomplete="${autocomplete}"
      value="${value}"
      spellcheck="false"
      required
      ${minLength && html`minlength="${minLength}"`}
      ${describedBy && html`aria-describedby="${describedBy}"`}
      ${invalid && html`aria-invalid="true"`}
      ${(complaint?.field ? invalid : autofocus) && html`autofocus`}
    />
    ${hint && html`<p class="hint" id="${name}-hint">${hint}</p>`}
  </div>`;
}

export function messagePage(title: string, message: string, linkText = 'Go to the registry', link = '/'): string {
  return page(
    title,
    html`<p class="muted">${message}</p>
      <a class="button" href="${link}">${linkText}</a>`,
  );
}
