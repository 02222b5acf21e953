import { type ReactNode, useState } from 'react';
import type { Anchor } from '../api/types.js';
import { useAnchor } from '../api/use-registry.js';
import { api } from '../session/api.js';
import { formatMoment } from '../text/dates.js';
import { Checkbox, Choice } from '../ui/choice.js';
import { Identifier } from '../ui/copy.js';
import { Dialog, DialogForm } from '../ui/dialog.js';
import { Badge, type Tone } from '../ui/notice.js';
import { Facts, Row, Section } from '../ui/page.js';
import { Loaded } from '../ui/states.js';
import { Peers } from './peers.js';

type Key = Anchor['keys'][number];

const TONES: Record<Key['status'], Tone> = {
  next: 'info',
  signing: 'good',
  retiring: 'caution',
  retired: 'neutral',
  compromised: 'bad',
};

const KINDS = [
  {
    value: 'planned' as const,
    label: 'Planned',
    hint: 'The new key is published now, and signs once older configurations have expired. Verifiers follow it by themselves.',
  },
  {
    value: 'compromised' as const,
    label: 'The key is compromised',
    hint: 'Every earlier key is withdrawn at once, with all that it signed.',
  },
];

function describeKey({ status, signsFrom, expiresAt, compromisedAt }: Key): string {
  if (compromisedAt) return `Withdrawn ${formatMoment(compromisedAt)}`;
  if (status === 'next') return `Starts signing ${formatMoment(signsFrom)}`;
  if (status === 'signing' || !expiresAt) return `Signing since ${formatMoment(signsFrom)}`;
  return `${status === 'retiring' ? 'Stays published until' : 'Expired'} ${formatMoment(expiresAt)}`;
}

function RotationForm(): ReactNode {
  const [kind, setKind] = useState<'planned' | 'compromised'>('planned');
  const [understood, setUnderstood] = useState(false);
  const compromised = kind === 'compromised';
  return (
    <DialogForm
      label="Rotate the key"
      tone={compromised ? 'danger' : 'primary'}
      done="The new key is published."
      run={() => api.POST('/api/v1/anchor/rotate-key', { body: { compromised } })}
    >
      <Choice legend="Why" options={KINDS} value={kind} onChange={setKind} />
      {compromised && (
        <Checkbox
          required
          label="I understand that every verifier with a pinned key fails until it pins the new one."
          checked={understood}
          onChange={setUnderstood}
        />
      )}
    </DialogForm>
  );
}

export function AnchorTab(): ReactNode {
  return (
    <>
      <Section
        title="Trust anchor"
        lead="The registry’s own identity, and the keys that sign its statements. Verifiers pin a key by the thumbprint shown here."
        actions={
          <Dialog opener="Rotate key" title="Rotate the anchor’s key">
            <RotationForm />
          </Dialog>
        }
      >
        <Loaded query={useAnchor()}>
          {({ name, entityId, did, ctid, keys }) => (
            <>
              <Facts
                facts={{
                  Name: name,
                  'Entity id': <Identifier value={entityId} what="entity id" />,
                  DID: <Identifier value={did} what="DID" />,
                  CTID: <Identifier value={ctid} what="CTID" />,
                }}
              />
              <ul className="rows" aria-label="Anchor keys">
                {[...keys].reverse().map((key) => (
                  <Row
                    key={key.kid}
                    title={<Identifier value={key.kid} what="thumbprint" />}
                    aside={<Badge tone={TONES[key.status]}>{key.status}</Badge>}
                  >
                    {describeKey(key)}
                  </Row>
                ))}
              </ul>
            </>
          )}
        </Loaded>
      </Section>
      <Peers />
    </>
  );
}
