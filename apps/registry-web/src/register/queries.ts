import { toApiError } from '../api/api-error.js';
import { body } from '../api/client.js';
import { queryClient } from '../api/query-client.js';
import type { Check, Unfinished } from '../api/types.js';
import { api } from '../session/api.js';

/** The DID's verification methods, and its registration if it has one. Changes nothing. */
export async function checkDid(ctid: string, did: string): Promise<Check> {
  const { results } = await body(api.POST('/api/v1/batches/checks', { body: { rows: [{ ctid, did }] } }));
  const result = results[0]!;
  if ('problem' in result) throw toApiError(result.problem.status, result.problem);
  return result.value;
}

export async function loadChallenges(ctid: string, did: string): Promise<Unfinished['challenges']> {
  const { items } = await body(
    api.GET('/api/v1/organizations/{ctid}/registrations', { params: { path: { ctid }, query: { did } } }),
  );
  return items[0]?.challenges ?? [];
}

export const reloadChallenges = (): Promise<void> => queryClient.invalidateQueries({ queryKey: ['challenges'] });

export function requestChallenges(ctid: string, did: string, verificationMethods: string[]): Promise<unknown> {
  return api.POST('/api/v1/challenges', { body: { ctid, did, verificationMethods } });
}
