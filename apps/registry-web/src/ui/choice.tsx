import { type ReactNode, useId } from 'react';
import { isolate } from '../text/isolate.js';

interface ChoiceProps<T> {
  legend: string;
  options: { value: T; label: string; hint?: string }[];
  value: T | undefined;
  onChange: (value: T) => void;
}

export function Choice<T extends string>({ legend, options, value, onChange }: ChoiceProps<T>): ReactNode {
  const name = useId();
  return (
    <fieldset>
      <legend>{legend}</legend>
      {options.map((option) => (
        <label className="option" key={option.value}>
          <input
            type="radio"
            name={name}
            required
            checked={option.value === value}
            onChange={() => onChange(option.value)}
          />
          <span>
            {option.label} {option.hint && <span className="hint">{option.hint}</span>}
          </span>
        </label>
      ))}
    </fieldset>
  );
}

interface CheckboxProps {
  label: string;
  hint?: string;
  checked: boolean;
  required?: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, hint, onChange, ...attributes }: CheckboxProps): ReactNode {
  return (
    <label className="option">
      <input type="checkbox" {...attributes} onChange={(event) => onChange(event.target.checked)} />
      <span>
        {isolate(label)} {hint && <span className="hint">{hint}</span>}
      </span>
    </label>
  );
}
