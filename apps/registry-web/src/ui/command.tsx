import { Fragment, type ReactNode } from 'react';
import { quoteForShell } from '../text/quote-for-shell.js';
import { CodeBlock } from './copy.js';

/** A `ce` command, ready to copy. It wraps between words only, since a flag split at its hyphen reads as two. */
export function CeCommand({ words }: { words: string[] }): ReactNode {
  const quoted = ['ce', ...words].map(quoteForShell);
  return (
    <CodeBlock text={quoted.join(' ')} what="command">
      {quoted.map((word, index) => (
        <Fragment key={index}>
          {index > 0 && ' '}
          <span className="word">{word}</span>
        </Fragment>
      ))}
    </CodeBlock>
  );
}
