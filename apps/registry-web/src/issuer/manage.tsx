import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { Issuer } from '../api/types.js';
import { registerPath } from '../paths/register-path.js';
import { api } from '../session/api.js';
import { Dialog, DialogForm } from '../ui/dialog.js';
import { Notice } from '../ui/notice.js';
import { Section } from '../ui/page.js';
import { NoteForm, ReasonForm } from '../ui/reason-form.js';
import { type Details, DetailsFields } from './details-fields.js';

function EditForm({ issuer: { did, validFrom = '', validUntil = '', logo = '' } }: { issuer: Issuer }): ReactNode {
  // Only what was touched is sent, so that a colleague's change to the rest survives.
  const [changes, setChanges] = useState<Partial<Details>>({});
  const body = Object.fromEntries(Object.entries(changes).map(([name, value]) => [name, value || null]));
  return (
    <DialogForm
      label="Save changes"
      done="The changes are published."
      run={() => api.PATCH('/api/v1/issuers/{did}', { params: { path: { did } }, body })}
    >
      <p>To stop issuing with this DID, set Valid Until. Credentials issued up to that day keep verifying.</p>
      <DetailsFields
        value={{ validFrom, validUntil, logo, ...changes }}
        onChange={(more) => setChanges((before) => ({ ...before, ...more }))}
      />
    </DialogForm>
  );
}

export function Manage({ issuer, operator }: { issuer: Issuer; operator: boolean }): ReactNode {
  const { did, ctid, status, suspendedWith } = issuer;
  const params = { path: { did } };
  const revoked = status === 'revoked';

  return (
    <Section
      title="Manage"
      lead={
        <>
          For the members of <Link to={`/organizations/${ctid}`}>this organization</Link>.
        </>
      }
    >
      <div className="actions">
        {revoked ? (
          <Link className="button small" to={registerPath(ctid, did)}>
            Restore this DID
          </Link>
        ) : (
          <>
            <Dialog opener="Edit dates and logo" title="Dates and logo">
              <EditForm issuer={issuer} />
            </Dialog>
            <Dialog opener="Revoke" title="Revoke this DID?" tone="danger">
              <ReasonForm
                label="Revoke the DID"
                done="The DID is revoked."
                ifCompromised="The registration then counts at no time, and its keys can never return."
                run={(body) => api.POST('/api/v1/issuers/{did}/revoke', { params, body })}
              >
                <Notice tone="caution" title="An end date keeps old credentials verifying. A revocation does not.">
                  Once revoked, this DID fails for every credential that it ever signed. If you have only stopped using
                  it, cancel and set Valid Until instead.
                </Notice>
              </ReasonForm>
            </Dialog>
          </>
        )}
        {operator && suspendedWith === 'did' && (
          <Dialog opener="Reinstate" title="Lift this DID’s suspension?">
            <NoteForm
              label="Reinstate"
              done="The suspension is lifted."
              run={(body) => api.POST('/api/v1/issuers/{did}/reinstate', { params, body })}
            />
          </Dialog>
        )}
        {operator && suspendedWith !== 'did' && (
          <Dialog opener="Suspend" title="Suspend this DID?" tone="danger">
            <ReasonForm
              label="Suspend the DID"
              done="The DID is suspended."
              run={(body) => api.POST('/api/v1/issuers/{did}/suspend', { params, body })}
            >
              <p>It is not served, and cannot be registered again, until an operator reinstates it.</p>
            </ReasonForm>
          </Dialog>
        )}
      </div>
    </Section>
  );
}
