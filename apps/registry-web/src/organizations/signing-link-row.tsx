import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { SigningLink } from '../api/types.js';
import { issuerPath } from '../paths/issuer-path.js';
import { registerPath } from '../paths/register-path.js';
import { api } from '../session/api.js';
import { formatMoment } from '../text/dates.js';
import { Dialog, DialogForm } from '../ui/dialog.js';
import { Badge } from '../ui/notice.js';
import { Row } from '../ui/page.js';

export function SigningLinkRow({ ctid, link }: { ctid: string; link: SigningLink }): ReactNode {
  const { id, did, kind, status, makerName, expiresAt, completedAt = '' } = link;
  const subject = <code className="clamped">{did}</code>;

  if (status === 'completed') {
    return (
      <Row title={<Link to={issuerPath(did)}>{subject}</Link>} aside={<Badge tone="good">Completed</Badge>}>
        Your link was signed on {formatMoment(completedAt)}, which{' '}
        {kind === 'add_keys' ? 'added a key' : 'registered the DID'}.
      </Row>
    );
  }
  if (status === 'expired') {
    return (
      <Row title={<Link to={registerPath(ctid, did)}>{subject}</Link>} aside={<Badge tone="caution">Expired</Badge>}>
        Nobody signed by {formatMoment(expiresAt)}. Hand it over again for a new link.
      </Row>
    );
  }
  const withdraw = (
    <Dialog opener="Withdraw" title="Withdraw this link?">
      <DialogForm
        tone="danger"
        label="Withdraw"
        done="The link no longer works."
        run={() => api.DELETE('/api/v1/organizations/{ctid}/signing-links/{id}', { params: { path: { ctid, id } } })}
      >
        <p>Whoever has it can no longer complete the registration. You can make a new one at any time.</p>
      </DialogForm>
    </Dialog>
  );
  return (
    <Row title={subject} aside={withdraw}>
      <p>
        Waiting for the key’s holder · link by <bdi>{makerName}</bdi> · good until {formatMoment(expiresAt)}
      </p>
    </Row>
  );
}
