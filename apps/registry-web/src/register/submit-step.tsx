import { useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { body } from '../api/client.js';
import { type Details, DetailsFields } from '../issuer/details-fields.js';
import { issuerPath } from '../paths/issuer-path.js';
import { api } from '../session/api.js';
import { Checkbox } from '../ui/choice.js';
import { Form } from '../ui/form.js';
import type { Plan } from './plan.js';
import { reloadChallenges } from './queries.js';
import { Step } from './step.js';
import type { Draft } from './use-draft.js';

interface SubmitStepProps {
  ctid: string;
  did: string;
  kind: Plan['kind'];
  draft: Draft<Details>;
}

export function SubmitStep({ ctid, did, kind, draft }: SubmitStepProps): ReactNode {
  const [restore, setRestore] = useState(false);
  const queryClient = useQueryClient();
  const navigate = useNavigate();
  const addingKeys = kind === 'add-keys';

  async function submit(): Promise<void> {
    const { validFrom, validUntil, logo } = draft.value;
    const details = addingKeys
      ? {}
      : { validFrom: validFrom || undefined, validUntil: validUntil || undefined, logo: logo || undefined };
    const issuer = await body(api.POST('/api/v1/issuers', { body: { ctid, did, ...details, restore } })).catch(
      (error: unknown) => {
        // The proof may have expired while the page was open.
        void reloadChallenges();
        throw error;
      },
    );
    draft.discard();
    queryClient.setQueryData(['issuer', did], issuer);
    await navigate(issuerPath(did), { state: { registered: !addingKeys } });
  }

  return (
    <Step number={4} state="current">
      <Form
        label={addingKeys ? 'Add the proven keys' : 'Submit registration'}
        done={addingKeys ? 'The key is published.' : undefined}
        run={submit}
      >
        {addingKeys ? (
          <p>This DID is already registered. Its dates, logo and other keys stay as they are.</p>
        ) : (
          <>
            <p className="hint">Dates and logo are optional, and you can change them later.</p>
            <DetailsFields value={draft.value} onChange={draft.change} />
          </>
        )}
        {kind === 'restore' && (
          <Checkbox
            required
            label="Restore this DID"
            hint="It was revoked. Registering it again makes wallets trust it once more."
            checked={restore}
            onChange={setRestore}
          />
        )}
      </Form>
    </Step>
  );
}
