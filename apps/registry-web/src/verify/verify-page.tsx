import {
  type CredentialFileVerification,
  MAX_CREDENTIAL_BYTES,
  type Verification,
  verifyCredentialIssuer,
  verifyIssuer,
} from '@app/federation';
import { skipToken, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useSearchParams } from 'react-router';
import { formatMoment } from '../text/dates.js';
import { holdsMarkedPrivateKey } from '../text/private-key.js';
import { Field } from '../ui/field.js';
import { FilePicker } from '../ui/file-picker.js';
import { ErrorNotice, Notice } from '../ui/notice.js';
import { Disclosure, Page } from '../ui/page.js';
import { Loading } from '../ui/states.js';
import { Findings, Verdict } from './verification-result.js';

interface Question {
  subject: string | File;
  at?: string;
  anchorKey?: string;
  /** Asking the same thing again must check again. */
  asked: number;
}

async function verify({ subject, at, anchorKey }: Question): Promise<Verification | CredentialFileVerification> {
  const options = { registry: location.origin, at: at || undefined, anchorKey: anchorKey?.trim() || undefined };
  if (typeof subject === 'string') return verifyIssuer(subject, options);
  // One byte past the limit is enough for the verifier to refuse the file.
  const bytes = await subject.slice(0, MAX_CREDENTIAL_BYTES + 1).arrayBuffer();
  return verifyCredentialIssuer(new Uint8Array(bytes), options);
}

function Result({ result }: { result: Verification | CredentialFileVerification }): ReactNode {
  if ('checks' in result) return result.outcome !== 'invalid_input' && <Findings result={result} />;
  return (
    <>
      {result.credentials.length > 0 && <Notice>{result.notice}</Notice>}
      {result.credentials.map(({ credential: { name, issuedAt }, ...findings }, index) => (
        <Findings
          key={index}
          result={findings}
          facts={{ Credential: name, Issued: issuedAt && formatMoment(issuedAt) }}
        />
      ))}
    </>
  );
}

export function VerifyPage(): ReactNode {
  const linked = useSearchParams()[0].get('sub') ?? '';
  const [text, setText] = useState(linked);
  const [at, setAt] = useState('');
  const [anchorKey, setAnchorKey] = useState('');
  const [question, setQuestion] = useState<Question | undefined>(linked ? { subject: linked, asked: 0 } : undefined);
  const {
    data: result,
    error,
    isFetching,
  } = useQuery({
    queryKey: ['verification', question?.asked],
    queryFn: question ? () => verify(question) : skipToken,
    staleTime: 'static',
    gcTime: 0,
  });

  const file = question?.subject instanceof File ? question.subject : undefined;
  const ask = (subject: string | File): void =>
    setQuestion({ subject, at, anchorKey, asked: (question?.asked ?? 0) + 1 });

  return (
    <Page narrow title="Verify an issuer" lead="Your browser makes each check itself, the way that a wallet does.">
      <form
        className="card stack"
        onSubmit={(event) => {
          event.preventDefault();
          ask(text.trim() || file || '');
        }}
      >
        <div className="with-button">
          <Field
            code
            label="DID or CTID"
            placeholder="did:web:college.example"
            required={!file}
            value={text}
            onChange={setText}
          />
          <button className="button primary">Verify</button>
        </div>
        <FilePicker
          label="Or a credential file"
          hint="An Open Badge or W3C credential: JSON, JWT, PNG or SVG. The file never leaves your browser."
          accept=".json,.jsonld,.jwt,.txt,.png,.svg"
          onPick={(picked) => {
            setText('');
            ask(picked);
          }}
        >
          {file?.name}
        </FilePicker>
        <Disclosure summary="Choose a date, or pin the anchor key">
          <div className="halves">
            <Field
              type="date"
              max="9999-12-31"
              label="Date to check"
              hint="By default today, or a credential’s date of issue."
              value={at}
              onChange={setAt}
            />
            <Field
              code
              label="Pinned anchor key"
              hint="The thumbprint that the registry’s operator gave you."
              refuses={holdsMarkedPrivateKey}
              value={anchorKey}
              onChange={setAnchorKey}
            />
          </div>
        </Disclosure>
      </form>
      <div role="status" className="vanishing">
        {result && <Verdict outcome={result.outcome} summary={result.summary} />}
      </div>
      {isFetching && <Loading label="Checking" />}
      <ErrorNotice error={error} />
      {result && <Result result={result} />}
    </Page>
  );
}
