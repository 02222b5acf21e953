import { decodeJwt } from '@app/federation';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { hasCode } from '../api/api-error.js';
import type { Challenge, Unfinished } from '../api/types.js';
import { api } from '../session/api.js';
import { formatMoment } from '../text/dates.js';
import { readPastedJwt } from '../text/jwt.js';
import { methodName } from '../text/method-name.js';
import { announce } from '../ui/announce.js';
import { CeCommand } from '../ui/command.js';
import { DownloadButton } from '../ui/download-button.js';
import { Field } from '../ui/field.js';
import { ActionButton } from '../ui/form.js';
import { Badge, ErrorNotice } from '../ui/notice.js';
import { OtherSigners } from './other-signers.js';
import { reloadChallenges, requestChallenges } from './queries.js';
import { SignInBrowser } from './sign-in-browser.js';

function signedMethod(jwt: string): unknown {
  try {
    return decodeJwt(jwt).claims.did;
  } catch {
    return undefined;
  }
}

async function submitProof(text: string, { did: method }: Challenge): Promise<void> {
  const jwt = readPastedJwt(text)?.jwt;
  if (!jwt)
    throw new Error(
      'This is not a JWT. Paste only what the command printed: three parts with dots between them, starting with “eyJ”.',
    );
  const signed = signedMethod(jwt);
  if (typeof signed === 'string' && signed !== method) {
    throw new Error(`This JWT is for ${signed}. Sign the challenge file from this box, and paste the result here.`);
  }
  await api.POST('/api/v1/proofs', { body: { jwt } }).catch((error: unknown) => {
    if (!hasCode(error, 'proof_already_submitted')) throw error;
  });
}

function useProof(payload: Challenge): UseMutationResult<void, Error, string> {
  return useMutation({
    mutationFn: (pasted: string) => submitProof(pasted, payload),
    onSuccess: () => announce('The signature is verified.'),
    onSettled: reloadChallenges,
  });
}

interface Signing {
  payload: Challenge;
  organizationName: string;
  thumbprint?: string;
}

function InBrowser({ payload, ...named }: Signing): ReactNode {
  const proof = useProof(payload);
  return (
    <>
      <SignInBrowser challenge={payload} {...named} onSigned={proof.mutate} />
      <ErrorNotice error={proof.error} />
    </>
  );
}

function Instructions({ payload }: { payload: Challenge }): ReactNode {
  const [text, setText] = useState('');
  const proof = useProof(payload);
  // Its own name, so that the browser does not save it as "challenge (1).json" while the command signs an older one.
  const fileName = `challenge-${payload.challenge.slice(0, 8)}.json`;

  function onChange(pasted: string): void {
    setText(pasted);
    if (readPastedJwt(pasted)?.whole) proof.mutate(pasted);
    else proof.reset();
  }

  return (
    <ol className="instructions">
      <li>
        <p>Download the challenge. It is good until {formatMoment(payload.exp * 1000)}.</p>
        <DownloadButton fileName={fileName} type="application/json" content={`${JSON.stringify(payload, null, 2)}\n`}>
          Download challenge
        </DownloadButton>
      </li>
      <li>
        <p>
          Sign it on the computer that holds your key, with your key’s file in place of <code>issuer.key</code>.
        </p>
        <CeCommand words={['iir', 'challenge', 'sign', '--challenge-file', fileName, '--key-file', 'issuer.key']} />
        <OtherSigners payload={payload} fileName={fileName} />
      </li>
      <li>
        <p>Paste what the command prints. It is checked at once.</p>
        <Field
          code
          rows={3}
          label="Signed JWT"
          placeholder="eyJ…"
          aria-invalid={proof.isError}
          value={text}
          onChange={onChange}
        />
        <ErrorNotice error={proof.error} />
        {text && (
          <button type="button" className="button small" onClick={() => proof.isPending || proof.mutate(text)}>
            {proof.isPending ? 'Checking…' : 'Check the JWT'}
          </button>
        )}
      </li>
    </ol>
  );
}

const BADGES = {
  open: <Badge tone="info">Waiting for your signature</Badge>,
  proven: <Badge tone="good">Verified</Badge>,
  expired: <Badge tone="caution">Expired</Badge>,
};

export function ChallengePanel({
  did,
  payload,
  status,
  organizationName,
  thumbprint,
}: Unfinished['challenges'][number] & Signing & { did: string }): ReactNode {
  const name = methodName(payload.did);
  return (
    <div className="panel stack" role="group" aria-label={`Challenge for ${name}`}>
      <div className="heading">
        <code>{name}</code>
        {BADGES[status]}
      </div>
      {status === 'open' && (
        <div key={payload.challenge} className="stack">
          <InBrowser payload={payload} organizationName={organizationName} thumbprint={thumbprint} />
          <h3 className="eyebrow other-way">Or use a terminal</h3>
          <Instructions payload={payload} />
        </div>
      )}
      {status === 'expired' && (
        <div className="actions">
          <p className="hint">
            Challenges and their proofs last for a limited time. All else that you entered is kept.
          </p>
          <ActionButton
            label="Get a new challenge"
            run={() => requestChallenges(payload.ctid, did, [payload.did]).then(reloadChallenges)}
          />
        </div>
      )}
    </div>
  );
}
