import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { body, publicApi } from '../api/client.js';
import type { Organization, Unfinished } from '../api/types.js';
import type { Details } from '../issuer/details-fields.js';
import { Identifier } from '../ui/copy.js';
import { Badge } from '../ui/notice.js';
import { Loaded } from '../ui/states.js';
import { ChallengePanel } from './challenge-panel.js';
import { HandOverPanel } from './hand-over-panel.js';
import { planFor } from './plan.js';
import { checkDid, loadChallenges, requestChallenges } from './queries.js';
import { registerPath } from '../paths/register-path.js';
import { ResolvedDid } from './resolved-did.js';
import { Step, WaitingSteps } from './step.js';
import { StepsLayout } from './steps-layout.js';
import { SubmitStep } from './submit-step.js';
import { useDraft } from './use-draft.js';

/** Asks only for challenges that are missing, so that a file downloaded yesterday stays the one to sign. */
async function challengesFor(ctid: string, did: string, methods: string[]): Promise<Unfinished['challenges']> {
  let challenges = await loadChallenges(ctid, did);
  const missing = methods.filter((id) => !challenges.some(({ payload }) => payload.did === id));
  if (missing.length > 0) {
    await requestChallenges(ctid, did, missing);
    challenges = await loadChallenges(ctid, did);
  }
  return challenges.filter(({ payload }) => methods.includes(payload.did));
}

interface RegistrationProps {
  organization: Organization;
  did: string;
  firstStep: ReactNode;
}

/** The steps that follow once the organization and the DID are known. */
export function Registration({ organization, did, firstStep }: RegistrationProps): ReactNode {
  const { ctid } = organization;
  const draft = useDraft<Details>(`${ctid}.${did}`, { validFrom: '', validUntil: '', logo: '' });
  const check = useQuery({
    queryKey: ['did', ctid, did],
    queryFn: () => checkDid(ctid, did),
    // Each reading makes the registry fetch the DID's document.
    meta: { untouchedByChanges: true },
    gcTime: 0,
    refetchOnWindowFocus: false,
  });
  const plan = check.data && planFor(check.data, ctid);
  const open = plan !== undefined && !plan.obstacle;
  const challenges = useQuery({
    queryKey: ['challenges', ctid, did, plan?.toProve],
    queryFn: () => challengesFor(ctid, did, plan?.toProve ?? []),
    enabled: open,
    // Read again after the registration is submitted, it would ask for new challenges.
    meta: { untouchedByChanges: true },
    gcTime: 0,
  });
  const existing = useQuery({
    queryKey: ['issuer', did],
    queryFn: () => body(publicApi.GET('/api/v1/issuers/{did}', { params: { path: { did } } })),
    enabled: open && plan.kind === 'add-keys',
  });
  const proven = challenges.data?.filter(({ status }) => status === 'proven').length ?? 0;

  const change = (
    <Link className="button small" to={registerPath(ctid)} aria-label="Change the DID" preventScrollReset>
      Change
    </Link>
  );
  return (
    <StepsLayout
      organization={organization}
      did={did}
      details={plan?.kind === 'add-keys' ? existing.data : draft.value}
    >
      {firstStep}
      <Step number={2} state={open ? 'done' : 'current'} actions={change}>
        <p className="actions">
          <Identifier value={did} what="DID" /> {plan && <Badge tone="good">Resolved</Badge>}
        </p>
        <Loaded query={check}>
          {(data) => <ResolvedDid check={data} plan={plan!} onRecheck={() => void check.refetch()} />}
        </Loaded>
      </Step>
      {open && (
        <Step number={3} state={proven > 0 ? 'done' : 'current'}>
          <HandOverPanel ctid={ctid} did={did} kind={plan.kind} draft={draft} onChanged={() => void check.refetch()} />
          {plan.toProve.length > 1 && (
            <p className="hint">
              Each key has its own challenge. One proof is enough to go on, but only proven keys are published.
            </p>
          )}
          <Loaded query={challenges}>
            {(list) =>
              list.map((challenge) => (
                <ChallengePanel
                  key={challenge.payload.did}
                  did={did}
                  organizationName={organization.name}
                  thumbprint={
                    check.data?.verificationMethods.find(({ id }) => id === challenge.payload.did)?.thumbprint
                  }
                  {...challenge}
                />
              ))
            }
          </Loaded>
        </Step>
      )}
      {open && proven > 0 ? (
        <SubmitStep ctid={ctid} did={did} kind={plan.kind} draft={draft} />
      ) : (
        <WaitingSteps from={open ? 4 : 3} />
      )}
    </StepsLayout>
  );
}
