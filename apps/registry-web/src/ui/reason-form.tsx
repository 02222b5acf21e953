import { type ReactNode, useState } from 'react';
import type { Reason } from '../api/types.js';
import { Choice } from './choice.js';
import { DialogForm } from './dialog.js';
import { Field } from './field.js';

const LABELS: Record<Reason, string> = {
  retired: 'Retired',
  superseded: 'Superseded',
  compromised: 'Compromised',
  policy: 'Policy',
};

const MEANINGS: Record<Reason, string> = {
  retired: 'It is no longer in use.',
  superseded: 'Another one takes its place.',
  compromised: 'Someone else may hold the private key.',
  policy: 'The rules of the registry or the organization call for it.',
};

interface FormProps<Values> {
  label: string;
  done: string;
  tone?: 'primary' | 'danger';
  run: (values: Values) => Promise<unknown>;
  children?: ReactNode;
}

/** The form of a dialog whose action is recorded with a note. */
export function NoteForm({
  run,
  children,
  hint,
  ...form
}: FormProps<{ note?: string }> & { hint?: string }): ReactNode {
  const [note, setNote] = useState('');
  return (
    <DialogForm {...form} run={() => run({ note: note.trim() || undefined })}>
      {children}
      <Field
        label="Note (optional)"
        hint={hint ?? 'Kept in the event log. It is not public.'}
        rows={2}
        maxLength={2000}
        value={note}
        onChange={setNote}
      />
    </DialogForm>
  );
}

type ReasonFormProps = FormProps<{ reason: Reason; note?: string }> & {
  /** What choosing `compromised` does beyond the other reasons. */
  ifCompromised?: string;
};

/** The form of a dialog whose action also needs a public reason. */
export function ReasonForm({ run, children, ifCompromised = '', ...form }: ReasonFormProps): ReactNode {
  const [reason, setReason] = useState<Reason>();
  const options = (Object.keys(LABELS) as Reason[]).map((value) => ({
    value,
    label: LABELS[value],
    hint: value === 'compromised' ? `${MEANINGS[value]} ${ifCompromised}` : MEANINGS[value],
  }));
  return (
    <NoteForm {...form} tone="danger" run={({ note }) => run({ reason: reason!, note })}>
      {children}
      <Choice legend="Reason (public)" options={options} value={reason} onChange={setReason} />
    </NoteForm>
  );
}
