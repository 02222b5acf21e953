import {
  type ChangeEvent,
  type ClipboardEvent,
  type InputHTMLAttributes,
  type ReactNode,
  useId,
  useState,
} from 'react';
import { looksLikePrivateKey } from '../text/private-key.js';
import { Notice } from './notice.js';

type Control = HTMLInputElement | HTMLTextAreaElement;

interface FieldProps extends Omit<InputHTMLAttributes<Control>, 'onChange' | 'value'> {
  label: string;
  hint?: ReactNode;
  value: string;
  onChange: (value: string) => void;
  /** Makes it a text area. */
  rows?: number;
  /** For identifiers: a fixed-width font, and no spelling help. */
  code?: boolean;
  /** Replaces the test for a private key, in a field whose own values would fail it. */
  refuses?: (text: string) => boolean;
}

/**
 * Every text field of the portal is this one. A private key never gets past it, so no request, address or draft can
 * hold one.
 */
export function Field(props: FieldProps): ReactNode {
  const { label, hint, onChange, rows, code, refuses = looksLikePrivateKey, ...attributes } = props;
  const id = useId();
  const [refused, setRefused] = useState(false);

  const shared = {
    id,
    'aria-describedby': hint ? `${id}-hint` : undefined,
    autoComplete: 'off',
    ...(code && { className: 'code', spellCheck: false, autoCapitalize: 'none', autoCorrect: 'off' }),
    ...attributes,
    onChange({ target: { value } }: ChangeEvent<Control>) {
      const isKey = refuses(value);
      setRefused(isKey);
      onChange(isKey ? '' : value);
    },
    // Pasted after `did:key:` or a JWT, a bare seed would pass for more of the same.
    onPaste(event: ClipboardEvent<Control>) {
      if (!refuses(event.clipboardData.getData('text'))) return;
      event.preventDefault();
      setRefused(true);
    },
  };

  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {rows ? <textarea rows={rows} {...shared} /> : <input {...shared} />}
      {hint && (
        <p className="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
      {refused && (
        <Notice tone="bad" role="alert" title="That looks like a private key.">
          It was removed, and nothing was sent or saved. Keep it on your own computer: the registry never asks for it.
        </Notice>
      )}
    </div>
  );
}
