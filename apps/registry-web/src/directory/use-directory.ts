import { keepPreviousData, useInfiniteQuery, type UseInfiniteQueryResult, useQuery } from '@tanstack/react-query';
import { body, publicApi } from '../api/client.js';
import type { IssuerSummary } from '../api/types.js';

/** One organization's DIDs, as far as they are loaded. */
export type Group = [IssuerSummary, ...IssuerSummary[]];

interface Directory {
  groups: UseInfiniteQueryResult<Group[]>;
  /** Of all matches, loaded or not. */
  counts?: { issuers: number; organizations: number };
}

function byOrganization(issuers: IssuerSummary[]): Group[] {
  const groups = new Map<string, Group>();
  for (const issuer of issuers) {
    const group = groups.get(issuer.ctid);
    if (group) group.push(issuer);
    else groups.set(issuer.ctid, [issuer]);
  }
  return [...groups.values()];
}

export function useDirectory(text: string): Directory {
  const q = text || undefined;
  const groups = useInfiniteQuery({
    queryKey: ['directory', q],
    queryFn: ({ pageParam: cursor }) =>
      body(publicApi.GET('/api/v1/issuers', { params: { query: { q, cursor, limit: 25 } } })),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.nextCursor,
    select: ({ pages }) => byOrganization(pages.flatMap((page) => page.items)),
    placeholderData: keepPreviousData,
  });
  const loaded = groups.isPlaceholderData ? undefined : groups.data;
  // A whole list is counted here, which costs the server nothing and is never out of date.
  const counts = useQuery({
    queryKey: ['directory-counts', q],
    queryFn: () => body(publicApi.GET('/api/v1/issuer-counts', { params: { query: { q } } })),
    enabled: loaded !== undefined && groups.hasNextPage,
  });
  if (!loaded || groups.hasNextPage) return { groups, counts: counts.data };
  return { groups, counts: { issuers: loaded.flat().length, organizations: loaded.length } };
}
