import type { ReactNode } from 'react';
import { ApiError } from '../api/api-error.js';
import { isolateWithin } from '../text/isolate.js';

export type Tone = 'good' | 'caution' | 'bad' | 'info' | 'neutral';

interface NoticeProps {
  tone?: Tone;
  title?: ReactNode;
  /** Set it when the notice answers something that the user just did, so that it is read out. */
  role?: 'alert' | 'status';
  children?: ReactNode;
}

export function Notice({ tone = 'info', title, role, children }: NoticeProps): ReactNode {
  return (
    <div className={`notice stack ${tone}`} role={role}>
      {title && <strong>{title}</strong>}
      {children && <div>{children}</div>}
    </div>
  );
}

/** A refusal in the registry's words: the catalogue's title, then the cause and the next step. */
export function ErrorNotice({ error, onRetry }: { error: Error | null; onRetry?: () => void }): ReactNode {
  if (!error) return null;
  return (
    <Notice tone="bad" role="alert" title={error instanceof ApiError ? error.title : 'That did not work.'}>
      <p>{isolateWithin(error.message)}</p>
      {onRetry && (
        <button type="button" className="button small" onClick={onRetry}>
          Try again
        </button>
      )}
    </Notice>
  );
}

export function Badge({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}
