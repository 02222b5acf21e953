import type { ReactNode } from 'react';

interface FilterProps<T> {
  label: string;
  /** Each value with its name. */
  options: [T, string][];
  value: T;
  onChange: (value: T) => void;
}

export function Filter<T extends string | undefined>({ label, options, value, onChange }: FilterProps<T>): ReactNode {
  return (
    <div className="filter actions" role="group" aria-label={label}>
      {options.map(([option, name]) => (
        <button
          key={option ?? ''}
          type="button"
          className="button small"
          aria-pressed={option === value}
          onClick={() => onChange(option)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
