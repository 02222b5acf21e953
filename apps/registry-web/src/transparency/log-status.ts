import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { body, publicApi } from '../api/client.js';
import type { LogStatus } from '../api/types.js';

export function useLogStatus(): UseQueryResult<LogStatus> {
  return useQuery({ queryKey: ['log'], queryFn: () => body(publicApi.GET('/log/status')), refetchInterval: 10_000 });
}

export const logIdOf = (url: string): string => url.slice(url.lastIndexOf('/') + 1);

export const entryPath = ({ url, index }: { url: string; index: number }): string =>
  `/transparency/${logIdOf(url)}/${index}`;
