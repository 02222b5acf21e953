import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { body, publicApi } from './client.js';
import type { Anchor, Provider } from './types.js';

export function useAnchor(): UseQueryResult<Anchor> {
  return useQuery({ queryKey: ['anchor'], queryFn: () => body(publicApi.GET('/api/v1/anchor')) });
}

export function useProvider(): UseQueryResult<Provider> {
  return useQuery({
    queryKey: ['provider'],
    queryFn: () => body(publicApi.GET('/api/v1/sign-in')),
    staleTime: Infinity,
  });
}
