import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { hasCode } from '../api/api-error.js';
import { publicApi } from '../api/client.js';
import type { OpenedLink } from '../api/types.js';
import { methodName } from '../text/method-name.js';
import { CeCommand } from '../ui/command.js';
import { ActionButton } from '../ui/form.js';
import { ErrorNotice, Notice } from '../ui/notice.js';
import { Section } from '../ui/page.js';
import { KeyPanel } from './key-panel.js';

interface SigningProps {
  token: string;
  opened: OpenedLink;
  /** Opens the link again, for fresh challenges. */
  reopen: () => Promise<unknown>;
  onCompleted: () => void;
}

function NothingToSign({ opened, reopen }: Pick<SigningProps, 'opened' | 'reopen'>): ReactNode {
  return (
    <Section title="There is no key to prove yet">
      <p>
        Publish the new key under <code>assertionMethod</code> in the DID’s document, then check again.
      </p>
      {opened.verificationMethods.map(({ id, reason }, index) => (
        <p key={index} className="hint">
          <code>{methodName(id)}</code>: <bdi>{reason ?? 'Already registered.'}</bdi>
        </p>
      ))}
      <div className="actions">
        <ActionButton label="Check again" run={reopen} />
      </div>
    </Section>
  );
}

/** The link ends with the registration, so the signatures of several keys are collected here and sent together. */
export function Signing({ token, opened, reopen, onCompleted }: SigningProps): ReactNode {
  const { challenges, organization, verificationMethods, warnings } = opened;
  const [signatures, setSignatures] = useState<Record<string, string>>({});
  const jwtsIn = (all: typeof signatures): string[] => challenges.flatMap(({ challenge }) => all[challenge] ?? []);
  const completion = useMutation({
    mutationFn: (jwts: string[]) => publicApi.POST('/api/v1/signing-links/complete', { body: { token, jwts } }),
    onSuccess: onCompleted,
    onError(error) {
      // The refusal does not say which signature is wrong, and sending them again would not mend it.
      if (hasCode(error, 'proof_invalid')) setSignatures({});
      void reopen();
    },
  });

  function onSigned(challenge: string, jwt: string): void {
    const all = { ...signatures, [challenge]: jwt };
    setSignatures(all);
    if (jwtsIn(all).length === challenges.length) completion.mutate(jwtsIn(all));
    else completion.reset();
  }

  if (challenges.length === 0) return <NothingToSign opened={opened} reopen={reopen} />;
  const jwts = jwtsIn(signatures);
  const lead =
    challenges.length > 1
      ? 'Sign with each key that issues credentials. One is enough, but only proven keys are published, and the link works once.'
      : 'Your signature completes the registration.';
  return (
    <Section title="Sign" lead={lead}>
      {warnings.map((warning) => (
        <Notice key={warning} tone="caution">
          {warning}
        </Notice>
      ))}
      {challenges.map((challenge) => (
        <KeyPanel
          key={challenge.challenge}
          challenge={challenge}
          organizationName={organization.name}
          thumbprint={verificationMethods.find(({ id }) => id === challenge.did)?.thumbprint}
          signed={challenge.challenge in signatures}
          onSigned={(jwt) => onSigned(challenge.challenge, jwt)}
        />
      ))}
      <ErrorNotice error={completion.error} />
      {jwts.length > 0 && (
        <div className="actions">
          <button
            type="button"
            className="button primary"
            aria-disabled={completion.isPending}
            onClick={() => completion.isPending || completion.mutate(jwts)}
          >
            {jwts.length < challenges.length ? `Finish with ${jwts.length} of ${challenges.length} keys` : 'Finish'}
          </button>
        </div>
      )}
      <h3 className="eyebrow other-way">Or use a terminal</h3>
      <p>
        This does it all, with your key’s file in place of <code>issuer.key</code>.
      </p>
      <CeCommand
        words={['iir', 'register', '--link', `${location.origin}/hand-over#${token}`, '--key-file', 'issuer.key']}
      />
    </Section>
  );
}
