import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { body } from '../api/client.js';
import type { Details } from '../issuer/details-fields.js';
import { SigningLinkRow } from '../organizations/signing-link-row.js';
import { useSigningLinks } from '../organizations/use-signing-links.js';
import { issuerPath } from '../paths/issuer-path.js';
import { api } from '../session/api.js';
import { announce } from '../ui/announce.js';
import { Dialog, SecretForm } from '../ui/dialog.js';
import { ErrorNotice } from '../ui/notice.js';
import type { Plan } from './plan.js';
import { TermsFields, termsOf } from './terms-fields.js';
import type { Draft } from './use-draft.js';

interface Registering {
  ctid: string;
  did: string;
  kind: Plan['kind'];
  draft: Draft<Details>;
}

function LinkForm({ ctid, did, kind, draft }: Registering): ReactNode {
  const [restore, setRestore] = useState(false);
  const create = () =>
    api.POST('/api/v1/organizations/{ctid}/signing-links', {
      params: { path: { ctid } },
      body: { did, ...termsOf(kind, draft.value), restore },
    });
  return (
    <SecretForm
      label="Create link"
      what="signing link"
      advice="Send it to whoever holds the key. It lasts 14 days, and your organization’s page shows when they have signed."
      run={async () => (await body(create())).link}
    >
      <p>You get a link for the key’s holder. Their signature completes the registration, as you fill it in here.</p>
      <TermsFields kind={kind} draft={draft} restore={restore} onRestore={setRestore} />
    </SecretForm>
  );
}

/** Makes a signing link, and waits for it. `onChanged` is called when the DID may no longer be as the wizard shows it. */
export function HandOverPanel({ onChanged, ...registering }: Registering & { onChanged: () => void }): ReactNode {
  const { ctid, did, draft } = registering;
  const navigate = useNavigate();
  const links = useSigningLinks({ ctid, did }, (completed) => {
    if (!completed) return onChanged();
    draft.discard();
    announce('Your link was signed, and the registration is complete.');
    void navigate(issuerPath(did), { state: { registered: completed.kind !== 'add_keys' } });
  });
  const waiting = links.data?.filter(({ status }) => status !== 'completed') ?? [];

  return (
    <div className="panel stack" role="group" aria-label="Hand-over">
      <div className="heading">
        <div>
          <strong>Does someone else hold the key?</strong>
          <p className="hint">Send your platform or IT department a link. They need no account.</p>
        </div>
        <Dialog opener="Hand it over" title="Hand the signing over">
          <LinkForm {...registering} />
        </Dialog>
      </div>
      {waiting.length > 0 && (
        <ul className="rows">
          {waiting.map((link) => (
            <SigningLinkRow key={link.id} ctid={ctid} link={link} />
          ))}
        </ul>
      )}
      <ErrorNotice error={links.error} />
    </div>
  );
}
