import { createHash } from 'node:crypto';
import type { AnchorIdentity } from './identity.js';

const STYLE = `:root { color-scheme: light dark; font: 1rem/1.6 system-ui, sans-serif; }
main { max-width: 42rem; margin: 3rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
h1, h2 { line-height: 1.25; }
`;

export const POLICY_PAGE_CSP = `default-src 'none'; style-src 'sha256-${createHash('sha256').update(STYLE).digest('base64')}'; frame-ancestors 'none'`;

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** What the software itself guarantees. An operator with a governance framework of its own sets IIR_POLICY_URL. */
export function policyPage({ name, entityId, did }: AnchorIdentity): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Policy of ${escapeHtml(name)}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>Policy of ${escapeHtml(name)}</h1>
<p>This registry is the trust anchor <code>${escapeHtml(entityId)}</code>, also known as <code>${escapeHtml(did)}</code>.</p>
<h2>What a statement says</h2>
<ul>
<li>An operator of this registry approved the organization, which has a Credential Registry record under its CTID.</li>
<li>A member of that organization, or someone to whom a member sent a signing link, signed a challenge with each key
that the statement lists.</li>
<li>Each of those keys was in the DID's document when it was registered.</li>
</ul>
<p>The trust mark <code>${escapeHtml(entityId)}/trust-marks/verified-issuer</code> says the same. Neither says that the
organization is accredited. Whether a credential is genuine takes <a href="/verify">a check of its signature</a> with those keys.</p>
<h2>When an issuer is authorized</h2>
<p>In Trust Registry Query Protocol terms the only action is <code>issue</code> and the only resource is
<code>credential</code>. An issuer is authorized at a time that is inside its validity window, and at which it was not
revoked, suspended or without a proven key. A registration that was revoked as compromised counts at no time, nor does a time
at which its only keys were ones that leaked. A time belongs to the organization that held the DID then. Another
registry is recognized while an operator lists it as a peer.</p>
<h2>Revocation</h2>
<p>An organization may revoke its DID, and an operator may revoke or suspend it. The registry then stops serving the
statement. Caches may keep an answer for 60 seconds; a statement that a verifier has kept expires within 24 hours, and a
snapshot within 7 days. Each DID's holders, interruptions and keys stay public, and its history is never rewritten.</p>
<h2>Transparency</h2>
<p>Every change to a DID's record, to the peers and to the registry's own keys goes into a
<a href="/transparency">public log</a>, and cannot be erased from it. It names organizations, and no person.</p>
<h2>Privacy</h2>
<p>The registry does not record who asked about which issuer. A credential is checked on the verifier's own machine, and never
reaches the registry.</p>
<p><a href="/">Directory of issuers</a></p>
</main>
</body>
</html>
`;
}
