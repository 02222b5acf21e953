import { MutationCache, QueryClient } from '@tanstack/react-query';
import { ApiError } from './api-error.js';

export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // A refusal is final; only a lost request is worth another try. Offline, failing beats loading for ever.
      retry: (failures, error) => failures < 1 && error instanceof ApiError && [0, 503].includes(error.status),
      networkMode: 'always',
      refetchOnReconnect: true,
    },
    mutations: { networkMode: 'always' },
  },
  // After any change, whatever is on screen is read again, so that no page needs to know what a change touches.
  mutationCache: new MutationCache({
    onSettled: () => void queryClient.invalidateQueries({ predicate: (query) => !query.meta?.untouchedByChanges }),
  }),
});
