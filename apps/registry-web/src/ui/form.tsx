import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { announce } from './announce.js';
import { ErrorNotice } from './notice.js';

export interface Action {
  /** The button's text. */
  label: string;
  run: () => Promise<unknown>;
  /** Announced when it has worked. */
  done?: string;
}

interface FormProps extends Action {
  tone?: 'primary' | 'danger' | 'plain';
  onDone?: () => void;
  /** More buttons. */
  beside?: ReactNode;
  children?: ReactNode;
}

/** Runs one action at a time, and shows its refusal above the button with all that was typed still in place. */
export function Form({ label, run, done, tone = 'primary', onDone, beside, children }: FormProps): ReactNode {
  const action = useMutation({
    mutationFn: run,
    onSuccess() {
      if (done) announce(done);
      onDone?.();
    },
  });

  return (
    <form
      className="stack"
      // A refusal is about what was sent, and would be untrue of a corrected field.
      onChange={() => action.isError && action.reset()}
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        if (!action.isPending) action.mutate();
      }}
    >
      {children}
      <ErrorNotice error={action.error} />
      <div className="actions">
        {/* A button that is `disabled` would drop the keyboard's focus. */}
        <button className={`button ${tone}`} aria-disabled={action.isPending}>
          {label}
        </button>
        {beside}
      </div>
    </form>
  );
}

/** A small button for an action that needs no confirmation. */
export function ActionButton({ label, run, done }: Action): ReactNode {
  const action = useMutation({ mutationFn: run, onSuccess: () => done && announce(done) });
  return (
    <>
      <button
        type="button"
        className="button small"
        aria-disabled={action.isPending}
        onClick={() => action.isPending || action.mutate()}
      >
        {label}
      </button>
      <ErrorNotice error={action.error} />
    </>
  );
}
