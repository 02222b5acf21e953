import { findCtid } from '@app/federation';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { body } from '../api/client.js';
import { LifeCycleNotice } from '../issuer/life-cycle-notice.js';
import { api } from '../session/api.js';
import { useMe } from '../session/use-me.js';
import { isolate } from '../text/isolate.js';
import { WHAT_A_CTID_IS } from '../text/terms.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { Logo } from '../ui/logo.js';
import { Notice } from '../ui/notice.js';
import { OutsideLink } from '../ui/outside-link.js';
import { SearchBox } from '../ui/search-box.js';
import { Loaded } from '../ui/states.js';
import { SearchResults } from './search-results.js';

const PAUSE_MS = 500;

interface RequestProps {
  ctid: string;
  /** Given when the organization was picked from a list, whose button took the focus with it. */
  onBack?: () => void;
  onDone: () => void;
}

/** The form appears only with the record, so a CTID that has none is refused once. */
function Request({ ctid, onBack, onDone }: RequestProps): ReactNode {
  const operator = useMe().data?.operator;
  const [typedName, setTypedName] = useState<string>();
  const record = useQuery({
    queryKey: ['record', ctid],
    queryFn: () => body(api.GET('/api/v1/records/{ctid}', { params: { path: { ctid } } })),
    staleTime: 'static',
  });
  const legalName = typedName ?? record.data?.legalName ?? '';
  const back = onBack && (
    <button type="button" className="button" onClick={onBack}>
      Choose another
    </button>
  );

  return (
    <>
      <Loaded query={record}>
        {({ name, homepage, image, lifeCycleStatus }) => (
          <Form
            label={operator ? 'Onboard' : 'Ask to onboard'}
            done={operator ? 'The organization is onboarded.' : 'Your request is sent to the operators.'}
            run={() => api.POST('/api/v1/organizations', { body: { ctid, legalName: legalName.trim() || undefined } })}
            onDone={onDone}
            beside={back}
          >
            <div className="panel titles" role="status">
              <Logo src={image ?? undefined} name={name} />
              <div>
                <h3>{isolate(name)}</h3>
                <p className="hint">{homepage}</p>
                <code className="muted">{ctid}</code>
              </div>
            </div>
            <LifeCycleNotice status={lifeCycleStatus ?? undefined} />
            <Field
              label="Legal name"
              hint="As formally registered, such as Example College, Inc."
              required={record.data?.legalName === null}
              autoFocus={onBack !== undefined}
              maxLength={500}
              value={legalName}
              onChange={setTypedName}
            />
          </Form>
        )}
      </Loaded>
      {record.error && back && <div className="actions">{back}</div>}
    </>
  );
}

/** Finds an organization by its name, its CTID or an address that holds one, and asks for it. */
export function OnboardForm(): ReactNode {
  const [q, setQ] = useState('');
  const [picked, setPicked] = useState<string>();
  const ctid = picked ?? findCtid(q);
  const search = (text: string): void => {
    setQ(text);
    setPicked(undefined);
  };

  function found(): ReactNode {
    if (ctid) {
      const onBack = picked ? () => setPicked(undefined) : undefined;
      return <Request key={ctid} ctid={ctid} onBack={onBack} onDone={() => search('')} />;
    }
    if (/^(https?:\/\/|ce-[\da-f]{4})/i.test(q)) {
      return (
        <Notice role="status" title="There is no whole CTID in this.">
          A CTID has 39 characters. Copy it from the organization’s page in the{' '}
          <OutsideLink href="https://credentialfinder.org">Credential Finder</OutsideLink>, or type the name.
        </Notice>
      );
    }
    return q.length >= 2 && <SearchResults q={q} onChoose={setPicked} />;
  }

  return (
    <>
      <SearchBox
        label="Organization’s name or CTID"
        placeholder="Name or CTID"
        hint={`${WHAT_A_CTID_IS} You do not need to know it.`}
        pauseMs={PAUSE_MS}
        value={q}
        onSearch={search}
      />
      {found()}
    </>
  );
}
