import { useQuery, type UseInfiniteQueryResult, type UseQueryResult } from '@tanstack/react-query';
import { body } from '../api/client.js';
import type { Organization } from '../api/types.js';
import { usePages } from '../api/use-pages.js';
import { api } from '../session/api.js';

interface Filter {
  q?: string;
  only?: 'suspended' | 'renamed' | 'ended';
  limit: number;
}

/** The caller's organizations; for an operator, all. */
export function useOrganizations(filter: Filter): UseInfiniteQueryResult<Organization[]> {
  return usePages(['organizations', filter], (cursor) =>
    api.GET('/api/v1/organizations', { params: { query: { ...filter, q: filter.q || undefined, cursor } } }),
  );
}

export function useOrganization(ctid: string): UseQueryResult<Organization> {
  return useQuery({
    queryKey: ['organization', ctid],
    queryFn: () => body(api.GET('/api/v1/organizations/{ctid}', { params: { path: { ctid } } })),
    enabled: ctid !== '',
  });
}
