import { type ReactNode, useState } from 'react';
import type { Challenge } from '../api/types.js';
import { OtherSigners } from '../register/other-signers.js';
import { SignInBrowser } from '../register/sign-in-browser.js';
import { formatMoment } from '../text/dates.js';
import { readPastedJwt } from '../text/jwt.js';
import { methodName } from '../text/method-name.js';
import { CeCommand } from '../ui/command.js';
import { DownloadButton } from '../ui/download-button.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { Badge } from '../ui/notice.js';
import { Disclosure } from '../ui/page.js';

interface KeyPanelProps {
  challenge: Challenge;
  organizationName: string;
  thumbprint?: string;
  signed: boolean;
  onSigned: (jwt: string) => void;
}

function PastedProof({ challenge, onSigned }: Pick<KeyPanelProps, 'challenge' | 'onSigned'>): ReactNode {
  const [text, setText] = useState('');
  const fileName = `challenge-${challenge.challenge.slice(0, 8)}.json`;

  function take(): Promise<void> {
    const jwt = readPastedJwt(text)?.jwt;
    if (!jwt) throw new Error('This is not a JWT. Paste three parts with dots between them, starting with “eyJ”.');
    return Promise.resolve(onSigned(jwt));
  }

  return (
    <Disclosure summary="Sign elsewhere, and paste the result">
      <p className="hint">
        This challenge is good until {formatMoment(challenge.exp * 1000)}. After that, open the link again.
      </p>
      <div className="actions">
        <DownloadButton fileName={fileName} type="application/json" content={`${JSON.stringify(challenge, null, 2)}\n`}>
          Download challenge
        </DownloadButton>
      </div>
      <CeCommand
        explained
        words={['iir', 'challenge', 'sign', '--challenge-file', fileName, '--key-file', 'issuer.key']}
      />
      <OtherSigners payload={challenge} fileName={fileName} />
      <Form tone="plain" label="Use this signature" run={take}>
        <Field code required rows={3} label="Signed JWT" placeholder="eyJ…" value={text} onChange={setText} />
      </Form>
    </Disclosure>
  );
}

/** The ways to sign for one key. They stay once it is signed, since a signature may turn out to be wrong. */
export function KeyPanel({ signed, ...signing }: KeyPanelProps): ReactNode {
  const name = methodName(signing.challenge.did);
  return (
    <div className="panel stack" role="group" aria-label={`Challenge for ${name}`}>
      <div className="heading">
        <code>{name}</code>
        {signed ? <Badge tone="good">Signed</Badge> : <Badge tone="info">Waiting for your signature</Badge>}
      </div>
      <SignInBrowser {...signing} />
      <PastedProof challenge={signing.challenge} onSigned={signing.onSigned} />
    </div>
  );
}
