import { type ReactNode, useId } from 'react';

interface FilePickerProps {
  label: string;
  hint: string;
  accept?: string;
  onPick: (file: File) => void;
  /** What is chosen now. */
  children?: ReactNode;
}

/** Takes one file, chosen or dropped. */
export function FilePicker({ label, hint, accept, onPick, children }: FilePickerProps): ReactNode {
  const id = useId();
  const pick = (files: FileList | null): void => void (files?.[0] && onPick(files[0]));
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div
        className="drop"
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          pick(event.dataTransfer.files);
        }}
      >
        <input
          id={id}
          type="file"
          className="visually-hidden"
          accept={accept}
          aria-describedby={`${id}-hint`}
          onChange={({ target }) => {
            pick(target.files);
            // So that the same file can be chosen again once it is mended.
            target.value = '';
          }}
        />
        <span className="button small" aria-hidden="true" onClick={() => document.getElementById(id)?.click()}>
          Choose a file
        </span>
        {children || <span className="hint">or drop one here</span>}
      </div>
      <p className="hint" id={`${id}-hint`}>
        {hint}
      </p>
    </div>
  );
}
