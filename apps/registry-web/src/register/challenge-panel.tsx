import { decodeJwt } from '@app/federation';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { hasCode } from '../api/api-error.js';
import type { Challenge, Unfinished } from '../api/types.js';
import { api } from '../session/api.js';
import { formatMoment } from '../text/dates.js';
import { readPastedJwt } from '../text/jwt.js';
import { methodName } from '../text/method-name.js';
import { announce } from '../ui/announce.js';
import { CeCommand } from '../ui/command.js';
import { JsonBlock } from '../ui/copy.js';
import { DownloadButton } from '../ui/download-button.js';
import { Field } from '../ui/field.js';
import { ActionButton } from '../ui/form.js';
import { Badge, ErrorNotice } from '../ui/notice.js';
import { Disclosure } from '../ui/page.js';
import { reloadChallenges, requestChallenges } from './queries.js';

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

function Instructions({ payload }: { payload: Challenge }): ReactNode {
  const [text, setText] = useState('');
  const proof = useMutation({
    mutationFn: (pasted: string) => submitProof(pasted, payload),
    onSuccess: () => announce('The signature is verified.'),
    onSettled: reloadChallenges,
  });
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
        <Disclosure summary="Sign with another tool">
          <p className="hint">
            Make a JWT with this payload. Its header needs <code>typ</code> JWT, your key’s <code>alg</code>, and as{' '}
            <code>kid</code> the payload’s <code>did</code>.
          </p>
          <JsonBlock value={payload} what="challenge" />
        </Disclosure>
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
}: Unfinished['challenges'][number] & { did: string }): ReactNode {
  const name = methodName(payload.did);
  return (
    <div className="panel stack" role="group" aria-label={`Challenge for ${name}`}>
      <div className="heading">
        <code>{name}</code>
        {BADGES[status]}
      </div>
      {status === 'open' && <Instructions key={payload.challenge} payload={payload} />}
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
