import { type ReactNode, useState } from 'react';
import type { Issuer, IssuerKey } from '../api/types.js';
import { api } from '../session/api.js';
import { useRole } from '../session/use-me.js';
import { formatMoment } from '../text/dates.js';
import { methodName } from '../text/method-name.js';
import { Choice } from '../ui/choice.js';
import { Dialog } from '../ui/dialog.js';
import { Notice } from '../ui/notice.js';
import { NoteForm, ReasonForm } from '../ui/reason-form.js';

export function RemoveKey({ issuer, of: present }: { issuer: Issuer; of: IssuerKey }): ReactNode {
  const { verificationMethod } = present;
  // The key that leaked may be one that had this id before.
  const namesakes = issuer.retiredKeys.filter(
    (key) =>
      key.verificationMethod === verificationMethod &&
      key.thumbprint !== present.thumbprint &&
      key.reason !== 'compromised',
  );
  const [thumbprint, setThumbprint] = useState(namesakes.length > 0 ? undefined : present.thumbprint);
  const options = [
    { value: present.thumbprint, label: `In use since ${formatMoment(present.addedAt)}`, hint: present.thumbprint },
    ...namesakes.map((key) => ({
      value: key.thumbprint,
      label: `Used from ${formatMoment(key.addedAt)} to ${formatMoment(key.retiredAt)}`,
      hint: `${key.thumbprint}. It is retired already, so it can only be reported as compromised.`,
    })),
  ];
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
        {namesakes.length > 0 && (
          <Choice
            legend="Several keys have had this id. Which one?"
            options={options}
            value={thumbprint}
            onChange={setThumbprint}
          />
        )}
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
  of: { thumbprint, ctid },
}: {
  issuer: Issuer;
  of: IssuerKey & { ctid: string };
}): ReactNode {
  if (!useRole(ctid)) return null;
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
