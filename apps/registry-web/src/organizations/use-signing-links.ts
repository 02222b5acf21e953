import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import type { SigningLink } from '../api/types.js';
import { usePages } from '../api/use-pages.js';
import { api } from '../session/api.js';

const WATCH_MS = 4000;

const isOpen = ({ status }: SigningLink): boolean => status === 'open';

/**
 * An organization's signing links, watched while any is open. `onEnded` is called when one that was open is so no
 * more, with the link if it was the viewer's own and was completed.
 */
export function useSigningLinks(
  { ctid, did }: { ctid: string; did?: string },
  onEnded: (completed: SigningLink | undefined) => void,
): UseInfiniteQueryResult<SigningLink[]> {
  const links = usePages(
    ['signing-links', ctid, did],
    (cursor) =>
      api.GET('/api/v1/organizations/{ctid}/signing-links', {
        params: { path: { ctid }, query: { did, cursor, limit: 10 } },
      }),
    (items) => items.some(isOpen) && WATCH_MS,
  );

  const watched = useRef<string[]>([]);
  useEffect(() => {
    if (!links.data) return;
    const open = links.data.filter(isOpen).map(({ id }) => id);
    const ended = watched.current.filter((id) => !open.includes(id));
    watched.current = open;
    if (ended.length > 0) onEnded(links.data.find(({ id, status }) => ended.includes(id) && status === 'completed'));
  }, [links.data, onEnded]);

  return links;
}
