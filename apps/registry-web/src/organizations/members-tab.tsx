import type { ReactNode } from 'react';
import { useNavigate, useOutletContext } from 'react-router';
import type { Member, Organization } from '../api/types.js';
import { usePages } from '../api/use-pages.js';
import { api } from '../session/api.js';
import { useMe, useRole } from '../session/use-me.js';
import { isolate } from '../text/isolate.js';
import { Dialog, DialogForm } from '../ui/dialog.js';
import { ActionButton } from '../ui/form.js';
import { Badge } from '../ui/notice.js';
import { Row, Section } from '../ui/page.js';
import { Empty, List } from '../ui/states.js';
import { Invitations } from './invitations.js';

function MemberActions({
  ctid,
  member: { personId, name, role },
  admin,
}: {
  ctid: string;
  member: Member;
  admin: boolean;
}): ReactNode {
  const me = useMe().data;
  const self = me?.id === personId;
  const navigate = useNavigate();
  const params = { path: { ctid, personId } };
  const other = role === 'admin' ? 'member' : 'admin';

  async function remove(): Promise<void> {
    await api.DELETE('/api/v1/organizations/{ctid}/members/{personId}', { params });
    if (self && !me.operator) await navigate('/organizations');
  }

  return (
    <>
      {admin && (
        <ActionButton
          label={`Make ${other}`}
          done={`${isolate(name)}’s role is now ${other}.`}
          run={() => api.PATCH('/api/v1/organizations/{ctid}/members/{personId}', { params, body: { role: other } })}
        />
      )}
      {(admin || self) && (
        <Dialog
          opener={self ? 'Leave' : 'Remove'}
          title={self ? 'Leave this organization?' : `Remove ${isolate(name)}?`}
        >
          <DialogForm
            tone="danger"
            label={self ? 'Leave' : 'Remove'}
            done={`${isolate(name)} is no longer a member.`}
            run={remove}
          >
            <p>Access ends at once, and it takes a new invitation to come back. Registered DIDs stay.</p>
          </DialogForm>
        </Dialog>
      )}
    </>
  );
}

export function MembersTab(): ReactNode {
  const { ctid } = useOutletContext<Organization>();
  const admin = useRole(ctid) !== 'member';
  const members = usePages(['members', ctid], (cursor) =>
    api.GET('/api/v1/organizations/{ctid}/members', { params: { path: { ctid }, query: { cursor } } }),
  );

  return (
    <>
      <Section
        title="Members"
        lead="A member registers and manages DIDs. An admin also manages members, tokens and webhooks."
      >
        <List query={members} empty={<Empty title="No members yet">Invite the organization’s first admin.</Empty>}>
          {(member) => (
            <Row
              key={member.personId}
              title={
                <>
                  {isolate(member.name)}{' '}
                  <Badge tone={member.role === 'admin' ? 'info' : 'neutral'}>{member.role}</Badge>{' '}
                  {member.disabled && <Badge tone="bad">disabled</Badge>}
                </>
              }
              aside={<MemberActions ctid={ctid} member={member} admin={admin} />}
            >
              {member.email && isolate(member.email)}
            </Row>
          )}
        </List>
      </Section>
      {admin && <Invitations ctid={ctid} />}
    </>
  );
}
