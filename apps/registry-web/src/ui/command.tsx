import { Fragment, type ReactNode } from 'react';
import { quoteForShell } from '../text/quote-for-shell.js';
import { CodeBlock } from './copy.js';

export function WhatCeIs(): ReactNode {
  return (
    <p className="hint">
      <code>ce</code> is this registry’s tool for the terminal. <a href="/downloads/ce.mjs">Download ce.mjs</a>, one
      file that needs only Node.js 20.19 or later, and type <code>node ce.mjs</code> in place of <code>ce</code>.
    </p>
  );
}

interface CeCommandProps {
  words: string[];
  /** Set it where the page says what `ce` is already. */
  explained?: boolean;
}

/** A `ce` command, ready to copy. It wraps between words only, since a flag split at its hyphen reads as two. */
export function CeCommand({ words, explained }: CeCommandProps): ReactNode {
  const quoted = ['ce', ...words].map(quoteForShell);
  return (
    <>
      <CodeBlock text={quoted.join(' ')} what="command">
        {quoted.map((word, index) => (
          <Fragment key={index}>
            {index > 0 && ' '}
            <span className="word">{word}</span>
          </Fragment>
        ))}
      </CodeBlock>
      {!explained && <WhatCeIs />}
    </>
  );
}
