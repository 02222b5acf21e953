import { type ReactNode, useState } from 'react';
import { usePages } from '../api/use-pages.js';
import { api } from '../session/api.js';
import { Dialog, DialogForm } from '../ui/dialog.js';
import { Field } from '../ui/field.js';
import { Row, Section } from '../ui/page.js';
import { Empty, List } from '../ui/states.js';

function PeerForm(): ReactNode {
  const [entityId, setEntityId] = useState('');
  const [name, setName] = useState('');
  return (
    <DialogForm
      label="Add peer"
      done="The peer is recognized."
      run={() => api.POST('/api/v1/peers', { body: { entityId, name: name.trim() || undefined } })}
    >
      <Field
        code
        required
        label="Entity id"
        hint="The other registry’s DID or https address."
        value={entityId}
        onChange={setEntityId}
      />
      <Field label="Name (optional)" maxLength={500} value={name} onChange={setName} />
    </DialogForm>
  );
}

export function Peers(): ReactNode {
  const peers = usePages(['peers'], () => api.GET('/api/v1/peers'));
  return (
    <Section
      title="Peer registries"
      lead="The registries that this one recognizes when a verifier asks over TRQP."
      actions={
        <Dialog opener="New peer" title="Recognize a registry">
          <PeerForm />
        </Dialog>
      }
    >
      <List query={peers} empty={<Empty title="No peers" />}>
        {({ id, entityId, name }) => (
          <Row
            key={id}
            title={name ?? 'Unnamed registry'}
            aside={
              <Dialog opener="Remove" title="Stop recognizing this registry?">
                <DialogForm
                  tone="danger"
                  label="Remove peer"
                  done="The peer is removed."
                  run={() => api.DELETE('/api/v1/peers/{id}', { params: { path: { id } } })}
                >
                  <code>{entityId}</code>
                </DialogForm>
              </Dialog>
            }
          >
            <code>{entityId}</code>
          </Row>
        )}
      </List>
    </Section>
  );
}
