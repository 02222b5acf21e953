import type { ReactNode } from 'react';
import type { Issuer, IssuerKey } from '../api/types.js';
import { api } from '../session/api.js';
import { methodName } from '../text/method-name.js';
import { Dialog } from '../ui/dialog.js';
import { Notice } from '../ui/notice.js';
import { NoteForm, ReasonForm } from '../ui/reason-form.js';

export function RemoveKey({
  issuer,
  of: { thumbprint, verificationMethod },
}: {
  issuer: Issuer;
  of: IssuerKey;
}): ReactNode {
  return (
    <Dialog opener="Remove key" title="Remove this key?">
      <ReasonForm
        label="Remove key"
        done="The key is removed."
        ifCompromised="Every credential signed with it then fails, and this DID can never use it again."
        run={(why) =>
          api.POST('/api/v1/issuers/{did}/remove-key', {
            params: { path: { did: issuer.did } },
            body: { ...why, thumbprint },
          })
        }
      >
        <p>
          <code>{methodName(verificationMethod)}</code> will be listed as retired. Credentials dated before now still
          pass, with a remark.
        </p>
        {issuer.keys.every((key) => key.thumbprint === thumbprint) && (
          <Notice tone="caution" title="This is the issuer’s last key.">
            The issuer is not served until it proves another. For a routine change, add the new key first.
          </Notice>
        )}
      </ReasonForm>
    </Dialog>
  );
}

export function ReportCompromised({
  issuer: { did },
  of: { thumbprint },
}: {
  issuer: Issuer;
  of: IssuerKey;
}): ReactNode {
  return (
    <Dialog opener="Report as compromised" title="Report this retired key as compromised?">
      <NoteForm
        tone="danger"
        label="Report as compromised"
        done="The key is marked as compromised."
        run={({ note }) =>
          api.POST('/api/v1/issuers/{did}/remove-key', {
            params: { path: { did } },
            body: { reason: 'compromised', note, thumbprint },
          })
        }
      >
        <p>Every credential signed with it then fails, whatever its date. This cannot be undone.</p>
      </NoteForm>
    </Dialog>
  );
}
