import { type MouseEvent, type ReactNode, useState } from 'react';
import { isolate } from '../text/isolate.js';
import { Icon } from './icon.js';

/** Browsers offer `navigator.clipboard` only on https and localhost. */
async function copy(text: string, button: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const area = Object.assign(document.createElement('textarea'), { value: text, className: 'visually-hidden' });
    button.after(area);
    area.select();
    const copied = document.execCommand('copy');
    area.remove();
    button.focus();
    return copied;
  }
}

function CopyButton({ text, what }: { text: string; what: string }): ReactNode {
  const [result, setResult] = useState('');

  async function onClick(event: MouseEvent<HTMLElement>): Promise<void> {
    setResult((await copy(text, event.currentTarget)) ? 'Copied' : 'Select the text to copy it');
    setTimeout(() => setResult(''), 2000);
  }

  return (
    <span className="copy">
      <button type="button" aria-label={`Copy ${what}`} title={`Copy ${what}`} onClick={(event) => void onClick(event)}>
        <Icon name={result === 'Copied' ? 'check' : 'copy'} />
      </button>
      <span role="status">{result}</span>
    </span>
  );
}

/** A DID, CTID or thumbprint, which wraps anywhere. */
export function Identifier({ value, what }: { value: string; what: string }): ReactNode {
  return (
    <span className="identifier">
      <code>{isolate(value)}</code>
      <CopyButton text={value} what={what} />
    </span>
  );
}

export function CodeBlock({
  text,
  what,
  children = text,
}: {
  text: string;
  what: string;
  children?: ReactNode;
}): ReactNode {
  // A long text scrolls in its box, which the keyboard must then be able to reach.
  const scrolling = text.length > 600 && { className: 'scrolling', tabIndex: 0, role: 'group', 'aria-label': what };
  return (
    <div className="code-block">
      <pre {...scrolling}>{children}</pre>
      <CopyButton text={text} what={what} />
    </div>
  );
}

export function JsonBlock({ value, what }: { value: unknown; what: string }): ReactNode {
  // An escape means the same to a parser, and cannot turn the line around.
  const text = JSON.stringify(value, null, 2).replace(
    /[\u202a-\u202e\u2066-\u2069]/g,
    (control) => `\\u${control.charCodeAt(0).toString(16)}`,
  );
  return <CodeBlock text={text} what={what} />;
}
