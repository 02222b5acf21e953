import { useQuery } from '@tanstack/react-query';
import { body } from '../api/client.js';
import type { AttentionItem } from '../api/types.js';
import { api } from '../session/api.js';
import { useSignedIn } from '../session/session.js';

const POLL_MS = 10_000;

/** What waits for the person who is signed in. It is asked for only while the page is on screen. */
export function useAttention(): AttentionItem[] | undefined {
  const signedIn = useSignedIn();
  return useQuery({
    queryKey: ['attention', signedIn],
    queryFn: () => body(api.GET('/api/v1/me/attention')),
    enabled: signedIn,
    refetchInterval: POLL_MS,
  }).data?.items;
}
