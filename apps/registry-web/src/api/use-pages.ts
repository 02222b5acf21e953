import { keepPreviousData, useInfiniteQuery, type UseInfiniteQueryResult } from '@tanstack/react-query';
import { body } from './client.js';

type Load<T> = (cursor: string | undefined) => Promise<{ data?: { items: T[]; nextCursor?: string } }>;

/** The items of a paged route, as far as they have been asked for. */
export function usePages<T>(
  queryKey: unknown[],
  load: Load<T>,
  refetchInterval?: number | ((items: T[]) => number | false),
): UseInfiniteQueryResult<T[]> {
  return useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam }) => body(load(pageParam)),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.nextCursor,
    select: ({ pages }) => pages.flatMap((page) => page.items),
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) =>
      typeof refetchInterval === 'function'
        ? refetchInterval(state.data?.pages.flatMap((page) => page.items) ?? [])
        : refetchInterval,
  });
}
