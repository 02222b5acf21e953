import { parseCtid } from '@app/federation';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { body } from '../api/client.js';
import { api } from '../session/api.js';
import { useMe } from '../session/use-me.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { Logo } from '../ui/logo.js';
import { Loaded } from '../ui/states.js';

/** People also paste the address of their record, which ends in its CTID. */
const ctidIn = (text: string): string | undefined => parseCtid(/ce-[\da-f-]{36}(?![\w-])/i.exec(text)?.[0] ?? '');

export function OnboardForm(): ReactNode {
  const operator = useMe().data?.operator;
  const [text, setText] = useState('');
  const [typedName, setTypedName] = useState<string>();
  const ctid = ctidIn(text);
  const record = useQuery({
    queryKey: ['record', ctid],
    queryFn: () => body(api.GET('/api/v1/records/{ctid}', { params: { path: { ctid: ctid ?? '' } } })),
    enabled: ctid !== undefined,
    staleTime: 'static',
  });
  const legalName = typedName ?? record.data?.legalName ?? '';

  return (
    <Form
      label={operator ? 'Onboard' : 'Ask to onboard'}
      done={operator ? 'The organization is onboarded.' : 'Your request is sent to the operators.'}
      run={() =>
        api.POST('/api/v1/organizations', { body: { ctid: ctid ?? text, legalName: legalName.trim() || undefined } })
      }
      onDone={() => {
        setText('');
        setTypedName(undefined);
      }}
    >
      <Field
        code
        required
        label="CTID"
        placeholder="ce-…"
        hint="From your organization’s record in the Credential Registry."
        value={text}
        onChange={setText}
      />
      <div aria-live="polite" className="vanishing">
        {ctid && (
          <Loaded query={record}>
            {({ name, homepage, image }) => (
              <div className="panel titles">
                <Logo src={image ?? undefined} name={name} />
                <div>
                  <h3>{name}</h3>
                  <p className="hint">{homepage}</p>
                </div>
              </div>
            )}
          </Loaded>
        )}
      </div>
      <Field
        label="Legal name"
        hint="As formally registered, such as Example College, Inc."
        required={record.data?.legalName === null}
        maxLength={500}
        value={legalName}
        onChange={setTypedName}
      />
    </Form>
  );
}
