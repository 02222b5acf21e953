import { type ReactNode, useState } from 'react';
import { useOutletContext } from 'react-router';
import { body } from '../api/client.js';
import type { Organization } from '../api/types.js';
import { usePages } from '../api/use-pages.js';
import { api } from '../session/api.js';
import { useMe } from '../session/use-me.js';
import { formatMoment } from '../text/dates.js';
import { isolate, isolateWithin } from '../text/isolate.js';
import { Checkbox } from '../ui/choice.js';
import { Dialog, DialogForm, SecretForm } from '../ui/dialog.js';
import { Field } from '../ui/field.js';
import { Disclosure, Row, Section } from '../ui/page.js';
import { Empty, List } from '../ui/states.js';

function TokenForm({ ctid }: { ctid: string }): ReactNode {
  const [name, setName] = useState('');
  const [more, setMore] = useState<string[]>([]);
  const others = useMe().data?.organizations.filter((other) => other.role === 'admin' && other.ctid !== ctid) ?? [];
  return (
    <SecretForm
      label="Create token"
      what="token"
      advice="Give it to ce as CE_TOKEN, or send it as a bearer token."
      run={async () => (await body(api.POST('/api/v1/tokens', { body: { name, ctids: [ctid, ...more] } }))).token}
    >
      <Field
        required
        label="Name"
        hint="What will use it, such as “Nightly upload”."
        maxLength={500}
        value={name}
        onChange={setName}
      />
      {others.length > 0 && (
        <Disclosure summary="Make it good for more of your organizations">
          <div>
            <Checkbox
              label={`All ${others.length}`}
              checked={more.length === others.length}
              onChange={(all) => setMore(all ? others.map((other) => other.ctid) : [])}
            />
            {others.map((other) => (
              <Checkbox
                key={other.ctid}
                label={other.name}
                checked={more.includes(other.ctid)}
                onChange={(on) => setMore(on ? [...more, other.ctid] : more.filter((chosen) => chosen !== other.ctid))}
              />
            ))}
          </div>
        </Disclosure>
      )}
    </SecretForm>
  );
}

export function TokensTab(): ReactNode {
  const { ctid } = useOutletContext<Organization>();
  const tokens = usePages(['tokens', ctid], (cursor) =>
    api.GET('/api/v1/tokens', { params: { query: { ctid, cursor } } }),
  );
  return (
    <Section
      title="API tokens"
      lead="A token lets a script or a platform act as a member, for the organizations that it names and no others."
      actions={
        <Dialog opener="New token" title="New API token" tone="primary">
          <TokenForm ctid={ctid} />
        </Dialog>
      }
    >
      <List
        query={tokens}
        empty={<Empty title="No tokens">You need one only to register DIDs without a person signing in.</Empty>}
      >
        {({ id, name, ctids, createdAt, createdBy, lastUsedAt }) => (
          <Row
            key={id}
            title={name}
            aside={
              <Dialog opener="Revoke" title={`Revoke “${isolate(name)}”?`}>
                <DialogForm
                  tone="danger"
                  label="Revoke token"
                  done="The token is revoked."
                  run={() => api.DELETE('/api/v1/tokens/{id}', { params: { path: { id } } })}
                >
                  <p>
                    It stops working at once
                    {ctids.length > 1 && `, for all ${ctids.length} of your organizations that it names`}.
                  </p>
                </DialogForm>
              </Dialog>
            }
          >
            Created {formatMoment(createdAt)}
            {createdBy && ` by ${isolateWithin(createdBy)}`} ·{' '}
            {lastUsedAt ? `last used ${formatMoment(lastUsedAt)}` : 'never used'}
            {ctids.length > 1 && ` · ${ctids.length} organizations`}
          </Row>
        )}
      </List>
    </Section>
  );
}
