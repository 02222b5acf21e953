import { toApiError } from '../api/api-error.js';
import { send } from '../api/client.js';

export async function fetchSigned(route: 'federation_fetch' | 'issuer_record', sub: string): Promise<string> {
  // Caches may keep an answer for a minute, and whoever has just made a change expects to see it.
  const response = await send(new Request(`/oidfed/${route}?${new URLSearchParams({ sub })}`, { cache: 'no-cache' }));
  if (!response.ok) throw toApiError(response.status, undefined);
  return response.text();
}
