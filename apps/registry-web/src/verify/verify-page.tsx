import { MAX_CREDENTIAL_BYTES, verifyCredential, verifyIssuer } from '@app/federation';
import type { CredentialFileVerification, Verification } from '@app/federation';
import { skipToken, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate, useSearchParams } from 'react-router';
import { isolate } from '../text/isolate.js';
import { holdsMarkedPrivateKey, looksLikePrivateKey } from '../text/private-key.js';
import { Field } from '../ui/field.js';
import { FilePicker } from '../ui/file-picker.js';
import { ErrorNotice } from '../ui/notice.js';
import { Disclosure, Page } from '../ui/page.js';
import { Loading } from '../ui/states.js';
import { CredentialFindings } from './credential-findings.js';
import { Findings } from './findings.js';
import { isCredentialText, readTyped, type Typed } from './read-question.js';
import { Verdict } from './verdict.js';

interface Question {
  about: Exclude<Typed, { name: string }> | { credential: File };
  at?: string;
  anchorKey?: string;
  statusLists?: Record<string, File>;
  /** Asking the same thing again must check again. */
  asked: number;
}

/** One byte past the limit is enough for the verifier to refuse the file. */
const bytesOf = async (file: File): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, MAX_CREDENTIAL_BYTES + 1).arrayBuffer());

async function verify(question: Question): Promise<Verification | CredentialFileVerification> {
  const { about, at, anchorKey, statusLists = {} } = question;
  const options = { registry: location.origin, at: at || undefined, anchorKey: anchorKey?.trim() || undefined };
  if ('subject' in about) return verifyIssuer(about.subject, options);
  const { credential } = about;
  const lists = Object.entries(statusLists).map(async ([url, file]) => ({ url, file: await bytesOf(file) }));
  return verifyCredential(typeof credential === 'string' ? credential : await bytesOf(credential), {
    ...options,
    statusLists: await Promise.all(lists),
  });
}

/** A signature is as long and as random as a key. A credential is never sent anywhere. */
const refuses = (text: string): boolean => (isCredentialText(text) ? holdsMarkedPrivateKey : looksLikePrivateKey)(text);

let questions = 0;
const numbered = (question: Omit<Question, 'asked'>): Question => ({ ...question, asked: (questions += 1) });

export function VerifyPage(): ReactNode {
  const navigate = useNavigate();
  const linked = useSearchParams()[0].get('sub') ?? '';
  const [form, setForm] = useState<{ text: string; file?: File; at: string; anchorKey: string }>({
    text: linked,
    at: '',
    anchorKey: '',
  });
  const [question, setQuestion] = useState(() => (linked ? numbered({ about: { subject: linked } }) : undefined));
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

  const { text, file, at, anchorKey } = form;

  /** A verdict must never stand under a question that it does not answer. */
  function change(changes: Partial<typeof form>): void {
    setForm({ ...form, ...changes });
    setQuestion(undefined);
  }

  function ask(about: Typed | { credential: File }): void {
    if ('name' in about) void navigate(`/?${new URLSearchParams({ q: about.name })}`);
    else setQuestion(numbered({ about, at, anchorKey }));
  }

  function pick(picked: File): void {
    change({ text: '', file: picked });
    ask({ credential: picked });
  }

  return (
    <div
      onDragOver={(event) => event.dataTransfer.types.includes('Files') && event.preventDefault()}
      onDrop={(event) => {
        const [dropped] = event.dataTransfer.files;
        if (!dropped || event.isDefaultPrevented()) return;
        event.preventDefault();
        pick(dropped);
      }}
    >
      <Page
        narrow
        title="Verify a credential or an issuer"
        lead="Your browser makes each check itself. The credential is never sent anywhere."
      >
        <form
          className="card stack"
          onSubmit={(event) => {
            event.preventDefault();
            ask(file ? { credential: file } : readTyped(text));
          }}
        >
          <FilePicker
            label="Credential file"
            hint="A diploma or badge as it was downloaded: JSON, JWT, PNG or SVG."
            onPick={pick}
          >
            {file && isolate(file.name)}
          </FilePicker>
          <div className="with-button">
            <Field
              code
              label="Or a name, DID or CTID, or a pasted credential"
              placeholder="Example College"
              hint="A DID names the issuer inside a credential. A CTID names an organization in the Credential Registry."
              required={!file}
              refuses={refuses}
              value={text}
              onChange={(typed) => change({ text: typed, file: undefined })}
            />
            <button className="button primary">Verify</button>
          </div>
          <Disclosure summary="Choose a date, or pin the anchor key">
            <div className="halves">
              <Field
                type="date"
                max="9999-12-31"
                label="Date to check"
                hint="By default today, and for a credential its date of issue."
                value={at}
                onChange={(date) => change({ at: date })}
              />
              <Field
                code
                label="Pinned anchor key"
                hint="The thumbprint that the registry’s operator gave you."
                refuses={holdsMarkedPrivateKey}
                value={anchorKey}
                onChange={(key) => change({ anchorKey: key })}
              />
            </div>
          </Disclosure>
        </form>
        <div role="status" className="vanishing">
          {result && <Verdict result={result} />}
        </div>
        {isFetching && <Loading label="Checking" />}
        <ErrorNotice error={error} />
        {result && 'checks' in result && result.outcome !== 'invalid_input' && <Findings result={result} />}
        {question && result && 'credentials' in result && (
          <CredentialFindings
            result={result}
            onStatusList={(url, list) =>
              setQuestion(numbered({ ...question, statusLists: { ...question.statusLists, [url]: list } }))
            }
          />
        )}
      </Page>
    </div>
  );
}
