import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { body } from '../api/client.js';
import type { Me } from '../api/types.js';
import { api } from './api.js';
import { useSignedIn } from './session.js';

export function useMe(): UseQueryResult<Me> {
  const signedIn = useSignedIn();
  return useQuery({ queryKey: ['me', signedIn], queryFn: () => body(api.GET('/api/v1/me')), enabled: signedIn });
}

/** The highest role that the signed-in person has in an organization, if any. */
export function useRole(ctid: string): 'operator' | 'admin' | 'member' | undefined {
  const me = useMe().data;
  return me?.operator ? 'operator' : me?.organizations.find((organization) => organization.ctid === ctid)?.role;
}
