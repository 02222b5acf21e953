import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { CodeBlock } from './copy.js';
import { type Action, Form } from './form.js';

interface DialogProps {
  /** The text of the button that opens it. */
  opener: string;
  title: string;
  tone?: 'primary' | 'danger';
  /** Mounted afresh each time that the dialog opens. */
  children: ReactNode;
}

/** A button and its modal dialog. The browser keeps the focus inside, closes on Escape and returns the focus. */
export function Dialog({ opener, title, tone, children }: DialogProps): ReactNode {
  const [open, setOpen] = useState(false);
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();

  useEffect(() => {
    if (open) dialog.current?.showModal();
  }, [open]);

  return (
    <>
      <button
        type="button"
        className={`button small ${tone ?? ''}`}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        {opener}
      </button>
      {open && (
        <dialog ref={dialog} className="card stack" aria-labelledby={id} onClose={() => setOpen(false)}>
          <h2 id={id}>{title}</h2>
          {children}
        </dialog>
      )}
    </>
  );
}

function CloseButton({ label, focus }: { label: string; focus?: boolean }): ReactNode {
  return (
    <button
      type="button"
      className="button"
      autoFocus={focus}
      onClick={(event) => event.currentTarget.closest('dialog')?.close()}
    >
      {label}
    </button>
  );
}

interface DialogFormProps extends Action {
  tone?: 'primary' | 'danger';
  children?: ReactNode;
}

/** The form inside a `Dialog`, which closes when its action has worked. */
export function DialogForm(props: DialogFormProps): ReactNode {
  const inside = useRef<HTMLDivElement>(null);
  return (
    <div ref={inside}>
      <Form
        {...props}
        onDone={() => inside.current?.closest('dialog')?.close()}
        beside={<CloseButton label="Cancel" />}
      />
    </div>
  );
}

interface SecretFormProps {
  label: string;
  /** Returns the secret. */
  run: () => Promise<string>;
  what: string;
  advice: string;
  children?: ReactNode;
}

/** The form inside a `Dialog` that makes a token or a link, which the registry shows only once. */
export function SecretForm({ label, run, what, advice, children }: SecretFormProps): ReactNode {
  const [secret, setSecret] = useState<string>();
  if (secret === undefined) {
    return (
      <Form label={label} run={async () => setSecret(await run())} beside={<CloseButton label="Cancel" />}>
        {children}
      </Form>
    );
  }
  return (
    <>
      <p role="status">
        <strong>Copy the {what} now: it is not shown again.</strong> {advice}
      </p>
      <CodeBlock text={secret} what={what} />
      <div className="actions">
        <CloseButton label="Done" focus />
      </div>
    </>
  );
}
