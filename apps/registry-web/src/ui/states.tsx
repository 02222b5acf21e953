import type { UseInfiniteQueryResult, UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ErrorNotice } from './notice.js';

export function Loading({ label = 'Loading' }: { label?: string }): ReactNode {
  return (
    <div className="skeleton" role="status">
      <span className="visually-hidden">{label}…</span>
      <i />
      <i />
      <i />
    </div>
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="empty">
      <strong>{title}</strong>
      {children && <p className="muted">{children}</p>}
    </div>
  );
}

/** Shows a query's data, or that it is loading, or why it failed. */
export function Loaded<T>({
  query,
  children,
}: {
  query: UseQueryResult<T>;
  children: (data: T) => ReactNode;
}): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <ErrorNotice error={query.error} onRetry={() => void query.refetch()} /> : <Loading />;
}

interface ListProps<T> {
  query: UseInfiniteQueryResult<T[]>;
  empty: ReactNode;
  className?: string;
  /** Returns an `li` with a key. */
  children: (item: T) => ReactNode;
}

/** A paged list in all its states. */
export function List<T>({ query, empty, className = 'rows', children }: ListProps<T>): ReactNode {
  const failure = <ErrorNotice error={query.error} onRetry={() => void query.refetch()} />;
  if (!query.data) return query.error ? failure : <Loading />;
  return (
    <div className="stack" aria-busy={query.isPlaceholderData}>
      {query.data.length === 0 ? empty : <ul className={className}>{query.data.map((item) => children(item))}</ul>}
      {failure}
      {query.hasNextPage && (
        <button
          type="button"
          className="button more"
          onClick={() => void query.fetchNextPage({ cancelRefetch: false })}
        >
          {query.isFetchingNextPage ? 'Loading…' : 'Show more'}
        </button>
      )}
    </div>
  );
}
