import { useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { body } from '../api/client.js';
import type { Details } from '../issuer/details-fields.js';
import { issuerPath } from '../paths/issuer-path.js';
import { api } from '../session/api.js';
import { Form } from '../ui/form.js';
import type { Plan } from './plan.js';
import { reloadChallenges } from './queries.js';
import { Step } from './step.js';
import { TermsFields, termsOf } from './terms-fields.js';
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
    const details = termsOf(kind, draft.value);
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
        <TermsFields kind={kind} draft={draft} restore={restore} onRestore={setRestore} />
      </Form>
    </Step>
  );
}
